// Which syntax elements and contexts the block has, and which of them a slice reaches.
import { CONTEXTS, firstContext } from '../../../model/cabac/context-tables.js';
import { ELEMENTS } from '../../../model/cabac/elements.js';
import type { ParsedSlice } from '../../../model/cabac/slice/golden.js';
import type { Standard } from '../../../model/settings.js';

/** Of the tools that the block lacks, and the sets of contexts that no element is named after. */
const LACKED: Readonly<Record<Standard, RegExp>> = {
  hevc: /^(cu_chroma_qp_offset|explicit_rdpcm|log2_res_scale|res_scale)/,
  vvc: /palette|^(pred_mode_plt_flag|cu_act_enabled_flag|run_copy_flag)$/,
};
const ONLY_SETS = ['sao_merge_flag', 'cbf_chroma'];

/** Those that only 4:4:4 or the range extensions select. */
const LACKED_CONTEXTS: Readonly<Record<Standard, readonly string[]>> = {
  hevc: ['cbf_chroma[4]', 'sig_coeff_flag[42]', 'sig_coeff_flag[43]'],
  vvc: [],
};

const contextNames = (standard: Standard): string[] =>
  CONTEXTS[standard].map(({ element }, index) => `${element}[${index - firstContext(standard, element)}]`);

const CONTEXT_NAMES = { hevc: contextNames('hevc'), vvc: contextNames('vvc') };

export const reachable = (standard: Standard): Record<string, string[]> => ({
  [`syntax elements of ${standard.toUpperCase()}`]: Object.keys(ELEMENTS[standard]).filter(
    (name) => !LACKED[standard].test(name) && !ONLY_SETS.includes(name),
  ),
  [`contexts of ${standard.toUpperCase()}`]: CONTEXT_NAMES[standard].filter(
    (name) => !LACKED[standard].test(name.replace(/\[.*/, '')) && !LACKED_CONTEXTS[standard].includes(name),
  ),
});

export function reachedBy({ info: { standard }, log }: ParsedSlice): string[] {
  const elements = new Uint8Array(256);
  const contexts = new Uint8Array(CONTEXTS[standard].length);
  for (let at = 0; at < log.length; at++) {
    elements[log.elements[at]] = 1;
    if (log.ops[at] >= 0) contexts[log.ops[at]] = 1;
  }
  return [
    ...Object.values(ELEMENTS[standard]).flatMap(({ name, id }) => (elements[id] ? name : [])),
    ...CONTEXT_NAMES[standard].filter((_, index) => contexts[index]),
  ];
}
