import { z } from 'zod';
import { offsetLimit, type SaoParameters } from '../../model/sao/parameters.js';
import { componentDepth } from '../../model/sao/parser/golden.js';
import { MAX_CTU_COLUMNS } from '../../model/sao/parser/settings.js';
import { COMPONENT_COUNT } from '../../model/sao/parser/tables.js';
import { BAND_COUNT, EDGE_CLASS_COUNT, OFFSET_COUNT } from '../../model/sao/tables.js';
import { integer, STANDARDS } from '../../model/settings.js';
import type { VectorKind } from '../engine/check/bench.js';
import { traceConflict, traceShape } from '../cabac/parser-protocol.js';

const offsets = z.array(z.int()).length(OFFSET_COUNT, `must have ${OFFSET_COUNT} entries`);
const parameters: z.ZodType<SaoParameters> = z.discriminatedUnion('type', [
  z.object({ type: z.literal('off') }),
  z.object({ type: z.literal('band'), bandPosition: integer(0, BAND_COUNT - 1), offsets }),
  z.object({ type: z.literal('edge'), edgeClass: integer(0, EDGE_CLASS_COUNT - 1), offsets }),
]);

const fields = z.object({
  standard: z.enum(STANDARDS),
  bitDepth: integer(8, 16),
  /** Where HEVC gives chroma a depth of its own. */
  chromaBitDepth: integer(8, 16).optional(),
  ctbX: integer(0, MAX_CTU_COLUMNS - 1),
  ctbY: integer(0, 65535),
  /** CTUs across the picture, for hardware whose row is shorter. */
  columns: integer(1, MAX_CTU_COLUMNS).optional(),
  leftAvailable: z.boolean(),
  upAvailable: z.boolean(),
  lumaEnabled: z.boolean(),
  chromaEnabled: z.boolean(),
  ...traceShape,
  params: z.array(parameters).length(COMPONENT_COUNT, 'must have an entry each for Y, Cb and Cr'),
});

export type SaoSyntaxRecord = z.output<typeof fields>;

function findConflict(record: SaoSyntaxRecord): string | undefined {
  if (record.leftAvailable && record.ctbX === 0) return 'leftAvailable is true, but ctbX is 0';
  if (record.upAvailable && record.ctbY === 0) return 'upAvailable is true, but ctbY is 0';
  if (record.standard === 'vvc' && componentDepth(record, 1) !== record.bitDepth)
    return 'chromaBitDepth: VVC has one depth';
  const limitOf = (component: number): number => offsetLimit(componentDepth(record, component));
  const beyond = record.params.findIndex(
    (own, component) => own.type !== 'off' && own.offsets.some((offset) => Math.abs(offset) > limitOf(component)),
  );
  const limit = limitOf(beyond);
  return beyond < 0
    ? traceConflict(record)
    : `params[${beyond}].offsets: must be from ${-limit} to ${limit}, before scaling`;
}

export const saoSyntaxKind: VectorKind<SaoSyntaxRecord> = {
  name: 'sao-syntax',
  marker: 'params',
  schema: fields.transform((record, context) => {
    const message = findConflict(record);
    if (message) context.addIssue({ code: 'custom', message });
    return record;
  }),
};
