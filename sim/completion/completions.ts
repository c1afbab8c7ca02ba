// For each kind of record that `pelgate model` takes: what is given, and how the model fills in the rest.
import type { z } from 'zod';
import type { ContextSet } from '../../model/cabac/context/golden.js';
import { traceOf } from '../../model/cabac/residual/coded-block.js';
import { parseResidual, writeResidual } from '../../model/cabac/residual/golden.js';
import { encodeSubstream, startContexts, type ByteRun } from '../../model/cabac/substream.js';
import { predictBlock } from '../../model/cclm/predictor/golden.js';
import type { PredictorSettings } from '../../model/cclm/predictor/settings.js';
import { deriveModel } from '../../model/cclm/slope/golden.js';
import type { SlopeSettings } from '../../model/cclm/slope/settings.js';
import type { Standard } from '../../model/settings.js';
import type { Settings } from '../../rtl-gen/block.js';
import { chunks } from '../../support/arrays.js';
import { InputError } from '../../support/errors.js';
import { traceParse } from '../cabac/parser-protocol.js';
import { checkedLevels } from '../cabac/residual/records.js';
import type { VectorKind } from '../engine/check/bench.js';
import { cabacInputs, cabacKind } from '../records/cabac.js';
import { slopeInputs, slopeKind } from '../records/cclm-slope.js';
import { cclmInputs, cclmKind } from '../records/cclm.js';
import { residualInputs, residualKind, type ResidualInputs } from '../records/residual.js';
import { filterRecord, saoInputs, saoKind } from '../records/sao.js';

export type Fields = Record<string, unknown>;

export interface Completion<R = unknown, S = Settings> {
  readonly kind: VectorKind;
  /** The block whose settings it takes. */
  readonly block: string;
  readonly inputs: z.ZodType<R>;
  /** The fields that a record may leave to a setting of the same name. */
  readonly settingFields: readonly string[];
  /** The fields that it writes. A record may have them already. */
  readonly results: RegExp;
  /** Starts a run. The function that it gives sees the records in order, and returns each one's results. */
  open(): (record: R, settings: S) => Fields;
}

/** Ties a completion's record type to its schema. */
const completion = <R, S = Settings>(own: Completion<R, S>): Completion => own as unknown as Completion;

function levelsFromBins(block: ResidualInputs, bins: string): Fields {
  const { ops, result } = traceParse((read) => parseResidual(block, read), Array.from(bins, Number));
  if (ops.length > bins.length) throw new InputError(`bins: the block does not end within these ${bins.length} bins`);
  if (ops.length < bins.length) throw new InputError(`bins: the block ends after ${ops.length} of ${bins.length} bins`);
  return { ops, coefficients: chunks(Array.from(result.levels), block.width) };
}

function binsFromLevels(block: ResidualInputs, coefficients: readonly number[][]): Fields {
  const levels = checkedLevels({ ...block, coefficients });
  const { coded, parsed } = writeResidual(block, levels);
  const at = levels.findIndex((level, index) => level !== parsed.levels[index]);
  if (at >= 0) {
    throw new InputError(
      `coefficients[${Math.floor(at / block.width)}][${at % block.width}] = ${levels[at]}: a decoder would read ${parsed.levels[at]}, ` +
        'as the syntax cannot carry a wrong hidden sign, a wrong parity or a level outside the coded region',
    );
  }
  const { ops, bins } = traceOf(coded);
  return { ops, bins: bins.join('') };
}

export const COMPLETIONS: readonly Completion[] = [
  completion({
    kind: slopeKind,
    block: 'cclm-slope',
    inputs: slopeInputs,
    settingFields: ['bitDepth'],
    results: /^[akb]$/,
    open: () => (record, settings: SlopeSettings) => ({
      ...deriveModel(record, { ...settings, bitDepth: record.bitDepth }),
    }),
  }),
  completion({
    kind: cclmKind,
    block: 'cclm-predictor',
    inputs: cclmInputs,
    settingFields: ['bitDepth'],
    results: /^c[br]\.([akb]|pred|bright)$/,
    open: () => (record, settings: PredictorSettings) => {
      const { cb, cr } = predictBlock(record, settings);
      return { cb: { ...record.cb, ...cb }, cr: { ...record.cr, ...cr } };
    },
  }),
  completion({
    kind: saoKind,
    block: 'sao-filter',
    inputs: saoInputs,
    settingFields: ['standard', 'bitDepth'],
    results: /^output$/,
    open: () => (record) => ({ output: filterRecord(record) }),
  }),
  completion({
    kind: residualKind,
    block: 'cabac-residual',
    inputs: residualInputs,
    settingFields: ['standard'],
    results: /^ops$/,
    open: () => (record) => {
      if (record.bins !== undefined) return levelsFromBins(record, record.bins);
      if (record.coefficients) return binsFromLevels(record, record.coefficients);
      throw new InputError('it needs bins or coefficients');
    },
  }),
  completion({
    kind: cabacKind,
    block: 'cabac-encoder',
    inputs: cabacInputs,
    settingFields: ['standard'],
    results: /^(bytes|pcm\.at)$/,
    open() {
      const contextsOf = new Map<Standard, ContextSet>();
      return (record) => {
        const contexts = startContexts(contextsOf.get(record.standard), record);
        contextsOf.set(record.standard, contexts);
        const pcm: ByteRun[] = [];
        const bytes = encodeSubstream(contexts, record, (run) => pcm.push(run));
        return { bytes: Buffer.from(bytes).toString('hex'), ...(pcm.length > 0 && { pcm }) };
      };
    },
  }),
];
