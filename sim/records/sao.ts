import { z } from 'zod';
import { filterCtb } from '../../model/sao/filter/golden.js';
import type { FormatSettings } from '../../model/sao/settings.js';
import {
  BAND_COUNT,
  EDGE_CLASS_COUNT,
  MAX_CTB_SIZE,
  MAX_VIRTUAL_BOUNDARIES,
  maxOffsetShift,
  OFFSET_COUNT,
  offsetLimit,
} from '../../model/sao/tables.js';
import { integer, STANDARDS } from '../../model/settings.js';
import { times } from '../../support/arrays.js';
import { depthFor } from '../depth.js';
import { checkModel, type VectorKind } from '../engine/check/bench.js';
import type { FilterTask } from '../sao/traffic.js';

/** The SAO of so many luma samples takes about as long as a byte of slice data. */
export const SAMPLES_OF_A_COST = 8;

const rowsOf = <T extends z.ZodType>(entry: T): z.ZodArray<z.ZodArray<T>> =>
  z.array(z.array(entry).max(MAX_CTB_SIZE + 2)).max(MAX_CTB_SIZE + 2);
const rows = rowsOf(integer(0, 65535));
const boundaries = z.array(integer(0, MAX_CTB_SIZE)).max(MAX_VIRTUAL_BOUNDARIES);

const common = {
  standard: z.enum(STANDARDS),
  bitDepth: integer(8, 16),
  component: integer(0, 2).optional(),
  width: integer(1, MAX_CTB_SIZE),
  height: integer(1, MAX_CTB_SIZE),
  offsets: z.array(z.int()).length(OFFSET_COUNT),
  available: z.array(z.array(integer(0, 1)).length(3)).length(3),
  virtualX: boundaries,
  virtualY: boundaries,
  input: rows,
  /** Left out, null or empty if no sample is exempt. */
  bypass: rowsOf(z.literal([0, 1, false, true], { error: 'must be 0 or 1' }).transform(Number))
    .nullish()
    .transform((mask) => (mask?.length ? mask : undefined)),
};

const band = z.object({ ...common, type: z.literal('band'), bandPosition: integer(0, BAND_COUNT - 1) });
const edge = z.object({ ...common, type: z.literal('edge'), edgeClass: integer(0, EDGE_CLASS_COUNT - 1) });
const TYPE_ERROR = { error: 'must be "band" or "edge"' };
const given = z.discriminatedUnion('type', [band, edge], TYPE_ERROR);
const shapes = z.discriminatedUnion('type', [band.extend({ output: rows }), edge.extend({ output: rows })], TYPE_ERROR);

export type SaoRecord = z.output<typeof shapes>;
type SaoInputs = z.output<typeof given>;

/** A record's offsets are already scaled. This is the least shift that the standard could have made them with. */
function findOffsetShift({ standard, bitDepth, offsets }: SaoInputs): number | undefined {
  const most = maxOffsetShift(bitDepth);
  return (standard === 'vvc' ? [most] : times(most + 1, (shift) => shift)).find((shift) =>
    offsets.every((offset) => offset % 2 ** shift === 0 && Math.abs(offset) <= offsetLimit(bitDepth) * 2 ** shift),
  );
}

function findProblem(record: SaoInputs & { output?: number[][] }): string | undefined {
  const { standard, bitDepth, width, height, virtualX, virtualY } = record;
  for (const [name, border] of [
    ['input', 2],
    ['bypass', 0],
    ['output', 0],
  ] as const) {
    const samples = record[name];
    const columns = width + border;
    const lines = height + border;
    if (!samples) continue;
    if (samples.length !== lines || samples.some((row) => row.length !== columns)) {
      return `${name} must be ${lines} rows of ${columns} samples`;
    }
    if (samples.some((row) => Math.max(...row) >= 2 ** bitDepth)) return `${name} has a sample above the bit depth`;
  }
  if (record.available[1][1] === 0) return 'available[1][1] is the CTB itself, and must be 1';
  if (virtualX.some((x) => x > width)) return 'virtualX lies beyond the width';
  if (virtualY.some((y) => y > height)) return 'virtualY lies beyond the height';
  if (standard === 'hevc' && virtualX.length + virtualY.length > 0) return 'HEVC has no virtual boundaries';
  if (findOffsetShift(record) === undefined) return `offsets cannot be coded in ${standard} at ${bitDepth} bits`;
  return undefined;
}

const checked = <R extends SaoInputs>(schema: z.ZodType<R>): z.ZodType<R> =>
  schema.superRefine(
    (record, context) => {
      const message = findProblem(record);
      if (message) context.addIssue({ code: 'custom', message });
    },
    { when: ({ issues }) => issues.length === 0 },
  );

export const saoKind: VectorKind<SaoRecord> = { name: 'sao', marker: 'input', schema: checked(shapes) };

/** A record without its results. */
export const saoInputs = checked(given);

/** The standards differ only in scaling above 10 bits and in virtual boundaries: other records run on either. */
export function formatOf(
  { standard, bitDepth, virtualX, virtualY }: SaoRecord,
  settings: FormatSettings,
): Partial<FormatSettings> {
  const differs = bitDepth > 10 || virtualX.length + virtualY.length > 0;
  return { ...depthFor(bitDepth, settings), ...(differs && { standard }) };
}

export function taskOf(record: SaoInputs): FilterTask {
  const offsetShift = findOffsetShift(record) ?? 0;
  const offsets = record.offsets.map((offset) => offset >> offsetShift);
  const parameters =
    record.type === 'band'
      ? { type: record.type, bandPosition: record.bandPosition, offsets }
      : { type: record.type, edgeClass: record.edgeClass, offsets };
  return { ctb: record, parameters, offsetShift, bitDepth: record.bitDepth };
}

/** The model's `output`. */
export function filterRecord(record: SaoInputs): number[][] {
  const { ctb, parameters, offsetShift } = taskOf(record);
  return filterCtb(ctb, parameters, { bitDepth: record.bitDepth, offsetShift });
}

export const checkRecord = (record: SaoRecord): string | undefined =>
  checkModel('output', filterRecord(record), record.output);
