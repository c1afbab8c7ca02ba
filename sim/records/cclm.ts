import { z } from 'zod';
import { COMPONENTS, lumaScale, type CclmBlock, type Component } from '../../model/cclm/predictor/block.js';
import { CHROMA_FORMATS, MAX_NEIGHBOURS, MAX_SIZE, MODES } from '../../model/cclm/predictor/settings.js';
import { integer } from '../../model/settings.js';
import type { Rows } from '../../support/plane.js';
import type { VectorKind } from '../engine/check/bench.js';

const MAX_LINE = 2 * MAX_NEIGHBOURS;

const line = z.array(integer(0, 65535)).max(MAX_LINE);
const plane = z.array(line).max(MAX_LINE);
const size = (least: number): z.ZodNumber =>
  integer(least, MAX_SIZE).refine((value) => (value & (value - 1)) === 0, 'must be a power of two');
const sides = z.object({ above: line, left: line });
const component = sides.extend({ a: z.int(), k: z.int(), b: z.int(), pred: plane });

const given = z.object({
  bitDepth: integer(8, 16),
  chromaFormat: z.enum(CHROMA_FORMATS),
  verticalCollocated: z.boolean(),
  atCtuTop: z.boolean(),
  mode: z.enum(MODES),
  width: size(4),
  height: size(2),
  luma: plane,
  lumaAbove: plane,
  lumaLeft: plane,
  lumaCorner: plane,
  cb: sides,
  cr: sides,
});
const fields = given.extend({ cb: component, cr: component });

export type CclmRecord = z.output<typeof fields>;
/** A record with its results or without. */
type AnyRecord = z.output<typeof given> & Record<Component, { pred?: Rows }>;

type Problem = readonly [path: string, message: string];

function* sideProblems({ width, height, bitDepth, cb, cr }: AnyRecord): Generator<Problem> {
  for (const [side, least] of [['above', width] as const, ['left', height] as const]) {
    const { length } = cb[side];
    if (length > 0 && (length < least || length > MAX_NEIGHBOURS)) {
      yield [`cb.${side}`, `must be empty or have ${least} to ${MAX_NEIGHBOURS} samples, not ${length}`];
    }
    if (cr[side].length !== length) yield [`cr.${side}`, `must be as long as cb.${side}`];
    yield* depthProblems(`cb.${side}`, [cb[side]], bitDepth);
    yield* depthProblems(`cr.${side}`, [cr[side]], bitDepth);
  }
}

function* depthProblems(name: string, samples: Rows, bitDepth: number): Generator<Problem> {
  const limit = 2 ** bitDepth;
  if (samples.some((row) => row.some((sample) => sample >= limit))) yield [name, `has a sample above ${bitDepth} bits`];
}

function* planeProblems(record: AnyRecord): Generator<Problem> {
  const { width, height, bitDepth } = record;
  const scale = lumaScale(record.chromaFormat);
  const above = record.cb.above.length;
  const left = record.cb.left.length;
  const planes: [name: string, samples: Rows, rows: number, columns: number][] = [
    ['luma', record.luma, height * scale.left, width * scale.above],
    ['lumaAbove', record.lumaAbove, above > 0 ? 3 : 0, above * scale.above],
    ['lumaLeft', record.lumaLeft, left * scale.left, 3],
    ['lumaCorner', record.lumaCorner, above > 0 && left > 0 ? 3 : 0, 3],
  ];
  for (const name of COMPONENTS) {
    const { pred } = record[name];
    if (pred) planes.push([`${name}.pred`, pred, height, width]);
  }
  for (const [name, samples, rows, columns] of planes) {
    if (samples.length !== rows || samples.some((row) => row.length !== columns)) {
      yield [name, rows === 0 ? 'must be empty, as a side is missing' : `must have ${rows} rows of ${columns} samples`];
    }
    yield* depthProblems(name, samples, bitDepth);
  }
}

function checkShapes(record: AnyRecord, context: z.RefinementCtx): void {
  for (const [path, message] of [...sideProblems(record), ...planeProblems(record)]) {
    context.addIssue({ code: 'custom', path: path.split('.'), message });
  }
}

export const cclmKind: VectorKind<CclmRecord> = { name: 'cclm', marker: 'cb', schema: fields.superRefine(checkShapes) };

/** A record without its results, and with what a block chooses in the variants that let it. */
export const cclmInputs = given
  .extend({ twoModels: z.boolean().optional(), option: z.int().min(0).optional() })
  .superRefine(checkShapes);

/** A record's inputs, without its results. */
export function blockOf({ cb, cr, ...rest }: CclmRecord): CclmBlock {
  return { ...rest, cb: { above: cb.above, left: cb.left }, cr: { above: cr.above, left: cr.left } };
}
