import { offsetLimit, SAO_OFF, type SaoParameters } from '../../../model/sao/parameters.js';
import { MAX_CTU_COLUMNS, type SaoParserSettings } from '../../../model/sao/parser/settings.js';
import { COMPONENT_COUNT, MERGES } from '../../../model/sao/parser/tables.js';
import { writeSao } from '../../../model/sao/parser/writer.js';
import { parseSao } from '../../../model/sao/parser/golden.js';
import type { PatentScope } from '../../../model/sao/patent/ctu.js';
import { classifiersOf, variantsOf } from '../../../model/sao/settings.js';
import { times } from '../../../support/arrays.js';
import { InputError } from '../../../support/errors.js';
import { checkModel, vectorReader, type Case, type VectorReader } from '../../engine/check/bench.js';
import { checkTrace, traceParse, type ParseJob } from '../../cabac/parser-protocol.js';
import type { Item } from '../../engine/check/items.js';
import { metBy } from '../corners.js';
import { parameterItem } from '../items.js';
import type { PictureCtu } from '../../records/picture.js';
import { saoSyntaxKind, type SaoSyntaxRecord } from '../../records/sao-syntax.js';
import { depthsFor } from './depths.js';
import type { ParserJob } from './jobs.js';
import type { BenchCtu } from './stimulus.js';

/** A CTU with its bins. */
export type CtuJob = BenchCtu & ParserJob;

export function ctuJob(ctu: BenchCtu): CtuJob {
  const coded = writeSao(ctu.scope, ctu);
  const ops = coded.map(({ op }) => op);
  const bins = coded.map(({ bin }) => bin);
  return { ...withItems(ctu), ops, bins, parse: (read) => parseSao(ctu.scope, read) };
}

const withItems = (ctu: BenchCtu): Omit<CtuJob, keyof ParseJob> => ({
  ...ctu,
  item: ctuItem(ctu),
  results: (error) => resultItems(ctu, error),
  corners: metBy(CTU_CORNERS, ctu),
});

export const ctuFlags = ({ left, up, lumaEnabled, chromaEnabled }: BenchCtu['scope'] | PatentScope): Item => ({
  leftAvailable: left !== undefined,
  upAvailable: up !== undefined,
  lumaEnabled,
  chromaEnabled,
});

export const ctuItem = ({ column, scope }: BenchCtu): Item => ({ column, ...ctuFlags(scope) });

export const resultItems = ({ params, merge }: BenchCtu, error: boolean): Item[] =>
  params.map((own, component) => ({ ...parameterItem(own), component, merge: MERGES.indexOf(merge), error }));

const parsedOffsets = ({ merge, params }: BenchCtu, type: 'band' | 'edge'): (readonly number[])[] =>
  merge === 'none' ? params.flatMap((own) => (own.type === type ? [own.offsets] : [])) : [];

export const CTU_CORNERS: Readonly<Record<string, (ctu: BenchCtu) => boolean>> = {
  'merge left': ({ merge }) => merge === 'left',
  'merge up after declining left': ({ merge, scope }) => merge === 'up' && scope.left !== undefined,
  'merge up with no left CTU': ({ merge, scope }) => merge === 'up' && scope.left === undefined,
  'luma alone': ({ scope }) => scope.lumaEnabled && !scope.chromaEnabled,
  'chroma alone': ({ scope }) => !scope.lumaEnabled && scope.chromaEnabled,
  'no syntax': ({ scope }) => !scope.lumaEnabled && !scope.chromaEnabled,
  'band without signs': (ctu) => parsedOffsets(ctu, 'band').some((offsets) => offsets.every((offset) => offset === 0)),
  'band with four signs': (ctu) => parsedOffsets(ctu, 'band').some((offsets) => !offsets.includes(0)),
  'Cr takes the edge class of Cb': ({ merge, params }) => merge === 'none' && params[2].type === 'edge',
  'last magnitude at the limit': (ctu) =>
    parsedOffsets(ctu, 'edge').some((offsets) => offsets[3] === -offsetLimit(ctu.scope.bitDepth)),
};

/** Stands for an available neighbour that the file lacks, which matters only if the CTU merges with it. */
const UNKNOWN: readonly SaoParameters[] = times(COMPONENT_COUNT, () => SAO_OFF);

/** `row` holds each column's latest record, as the hardware does. */
function recordedJob(record: SaoSyntaxRecord, row: readonly SaoSyntaxRecord[]): { job: CtuJob; mismatch?: string } {
  const { ctbX, ctbY, params } = record;
  const at = (x: number, y: number): readonly SaoParameters[] => (row[x]?.ctbY === y ? row[x].params : UNKNOWN);
  const left = record.leftAvailable ? at(ctbX - 1, ctbY) : undefined;
  const scope = { ...record, left, up: record.upAvailable ? at(ctbX, ctbY - 1) : undefined };
  const { result, ...parsed } = traceParse((read) => parseSao(scope, read), record.bins);
  if (result.params === UNKNOWN) {
    throw new InputError(`the CTU merges ${result.merge}, but that neighbour is not the latest record of its column`);
  }
  const mismatch =
    checkTrace('', parsed, record) ??
    checkModel('params', result.params, params) ??
    checkTrace('written ', ctuJob({ ...result, column: ctbX, scope }), record);
  return { job: { ...parsed, ...withItems({ column: ctbX, scope, merge: result.merge, params }) }, mismatch };
}

export const rowFor = (columns: number | undefined, settings: SaoParserSettings): Partial<SaoParserSettings> =>
  (columns ?? 0) > settings.columns ? { columns: MAX_CTU_COLUMNS } : {};

export function pictureJob(
  { column, components, estimate, bitDepth }: PictureCtu,
  settings: SaoParserSettings,
): CtuJob {
  const beside = (side: 'left' | 'up'): SaoParameters[] | undefined =>
    components[0][side] && components.flatMap((own) => own[side] ?? []);
  const scope = {
    ...settings,
    bitDepth,
    lumaEnabled: true,
    chromaEnabled: true,
    left: beside('left'),
    up: beside('up'),
  };
  const merge = estimate.mergeLeft ? 'left' : estimate.mergeUp ? 'up' : 'none';
  return ctuJob({ column, scope, merge, params: estimate.parameters });
}

export const syntaxReader = (
  toCase: (jobs: readonly CtuJob[], settings: SaoParserSettings) => Case,
): VectorReader<SaoParserSettings> =>
  vectorReader({
    kind: saoSyntaxKind,
    requires: ({ standard, columns, ...record }, settings) => ({
      standard,
      ...depthsFor(record, settings),
      ...rowFor(columns, settings),
      scheme: 'standard',
      ...classifiersOf({}),
      ...variantsOf({}),
    }),
    open(settings) {
      const row: SaoSyntaxRecord[] = [];
      return {
        toCase(record) {
          if (record.ctbX >= settings.columns) {
            throw new InputError(
              `ctbX = ${record.ctbX} is beyond the row of ${settings.columns}; raise the setting columns`,
            );
          }
          const { job, mismatch } = recordedJob(record, row);
          row[record.ctbX] = record;
          return { ...toCase([job], settings), modelMismatch: mismatch };
        },
      };
    },
  });
