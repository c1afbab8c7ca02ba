import { z } from 'zod';
import type { Points } from '../../model/cclm/slope/golden.js';
import { integer } from '../../model/settings.js';
import type { VectorKind } from '../engine/check/bench.js';

const sample = integer(0, 65535);
const given = z.object({ bitDepth: integer(8, 16), minY: sample, maxY: sample, minC: sample, maxC: sample });
const fields = given.extend({ a: z.int(), k: z.int(), b: z.int() });

function checkPoints(record: z.output<typeof given>, context: z.RefinementCtx): void {
  const refuse = (name: keyof Points, message: string): void =>
    context.addIssue({ code: 'custom', path: [name], message, input: record[name] });
  for (const name of ['minY', 'maxY', 'minC', 'maxC'] as const) {
    if (record[name] >= 2 ** record.bitDepth) refuse(name, `is above ${record.bitDepth} bits`);
  }
  if (record.minY > record.maxY) refuse('minY', `is above maxY (${record.maxY})`);
}

export const slopeKind: VectorKind<z.output<typeof fields>> = {
  name: 'cclm-slope',
  marker: 'minY',
  schema: fields.superRefine(checkPoints),
};

/** A record without its results. */
export const slopeInputs = given.superRefine(checkPoints);
