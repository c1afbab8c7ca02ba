import type { Storage } from '../operations.js';
import { uint, widthOf } from '../range.js';
import { indented, vectorType } from './syntax.js';

export const RAM_BEHAVIOUR = [
  'Put a two-port macro here, behind the same ports. The words need no reset and no initial value.',
  'A read of the address that is being written may give any word, as long as the write succeeds.',
  'So may a read past the last word. No write goes there.',
];

/** The model of a RAM macro. It promises no more than `RAM_BEHAVIOUR`, so that a design which needs more fails on it. */
export function ramBody({ depth, range }: Storage): string[] {
  const width = widthOf(range);
  const type = vectorType(uint(width));
  const lines = indented([
    '(* no_rw_check *)',
    `reg ${type}words [0:${depth - 1}];`,
    `reg ${type}word_q;`,
    '',
    'always @(posedge clk_i) begin',
    '  if (write_enable_i) words[write_address_i] <= write_data_i;',
    '  if (read_enable_i) word_q <= words[read_address_i];',
    '`ifndef SYNTHESIS',
    `  if (read_enable_i && write_enable_i && read_address_i == write_address_i) word_q <= {${width}{1'bx}};`,
    '`endif',
    'end',
    '',
    'assign read_data_o = word_q;',
  ]);
  return lines.map((line) => line.replace(/^ +`/, '`'));
}
