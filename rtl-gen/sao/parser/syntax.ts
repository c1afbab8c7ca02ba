// sao(), which is the same in HEVC and VVC.
import { EDGE_CLASS_BITS } from '../../../model/sao/parser/tables.js';
import { BAND_BITS, OFFSET_COUNT, offsetLimit } from '../../../model/sao/tables.js';
import { LEAST_BIT_DEPTH } from '../../../model/settings.js';
import { BYPASS, type Binarisations } from '../../cabac/syntax/binarisations.js';
import type { Namer } from '../../cabac/syntax/evaluate.js';
import { again, clear, leave, loop, set, signal, structure, when } from '../../cabac/syntax/statements.js';
import type { Event, Statement, Structure } from '../../cabac/syntax/statements.js';
import { field, flag, uint, upTo, type Field, type Signal } from '../../hdl/index.js';
import { Component } from '../codes.js';
import { reaches } from './grammar-parts.js';
import type { Ctu, OffsetLimits } from './streams.js';

export type SaoVariables = Readonly<Record<'component' | 'isEdge' | 'index' | 'run' | 'signsDue', Signal>>;

export const saoVariables = (bitDepth: number): Record<keyof SaoVariables, Field> => ({
  component: field(Component, 'cIdx'),
  isEdge: field(flag, 'The type is edges, and not bands'),
  index: field(upTo(OFFSET_COUNT - 1), 'Which magnitude is being read'),
  run: field(upTo(offsetLimit(bitDepth)), 'The bins read so far of a magnitude, a band position or an edge class'),
  signsDue: field(uint(OFFSET_COUNT), 'A bit for each offset that still needs its sign'),
});

/** The states that the parameters are gathered by. */
export const GATHERED_STATES = [
  'sao_merge_left_flag',
  'sao_merge_up_flag',
  'sao_type_idx_1',
  'sao_offset_abs',
  'sao_offset_sign',
  'sao_band_position',
  'sao_eo_class',
] as const;

export const COMPONENT_READ: Event = {
  name: 'sao_component',
  doc: "The step reads the last bin of a component's offsets",
};

/** A CTU as the syntax needs it. Where depths vary, it has the top bits of its limits in their place. */
export type SaoJob = Omit<Ctu, 'bitDepth' | 'chromaBitDepth'> & Partial<Record<'limitTop' | 'chromaLimitTop', Signal>>;

/** The bits that are 1 in every limit. */
const FIXED_LIMIT_BITS = Math.log2(offsetLimit(LEAST_BIT_DEPTH) + 1);

export function limitTopsOf({ limit, chromaLimit }: OffsetLimits): Pick<SaoJob, 'limitTop' | 'chromaLimitTop'> {
  if (limit.constant !== undefined) return {};
  const limitTop = limit.shr(FIXED_LIMIT_BITS);
  return { limitTop, ...(chromaLimit && { chromaLimitTop: chromaLimit.shr(FIXED_LIMIT_BITS) }) };
}

/** Whether a 1 would bring the magnitude to its limit. */
function isLastOne({ run, component }: SaoVariables, { limitTop, chromaLimitTop }: SaoJob, name: Namer): Signal {
  const largest = Number(run.range.max);
  if (!limitTop) return reaches(run, largest - 1);
  const top = chromaLimitTop ? name('limit_top', component.eq(Component.Y).mux(limitTop, chromaLimitTop)) : limitTop;
  const unused = top.invert(run.width - FIXED_LIMIT_BITS).shl(FIXED_LIMIT_BITS);
  return reaches(name('padded_run', run.or(unused), 'With ones above the limit'), largest - 1);
}

export function sao(codes: Binarisations, variables: SaoVariables, ctu: SaoJob, name: Namer): Structure {
  const { component, isEdge, index, run, signsDue } = variables;
  const { bin } = codes;
  const longer = name('longer_run', run.add(1).low(run.width));
  const isAtLimit = name('is_at_limit', isLastOne(variables, ctu, name), 'A 1 would bring the magnitude to its limit');
  const isLastOffset = name('is_last_offset', index.eq(OFFSET_COUNT - 1));
  const withSign = name('with_sign', signsDue.or(isEdge.not().shl(index)), 'A band offset that is not 0 has a sign');
  const hasType = name('has_type', component.ne(Component.CR), "Cr has Cb's type and edge class");
  const isCb = name('is_cb', component.eq(Component.CB));
  const nextOffset = set(index, name('following_index', index.add(1).low(index.width)));

  const mergeFlag = (element: string, isAvailable: Signal): Statement =>
    when(isAvailable, [codes.read(element, 0, 'sao_merge_flag'), when(bin, leave('sao'))]);
  const nextComponent = when(
    name('cb_follows', component.eq(Component.Y).and(ctu.chromaEnabled)),
    [set(component, Component.CB), again('components')],
    leave('sao'),
  );
  const sao_type_idx = [
    codes.read('sao_type_idx', 0, 'sao_type_idx', 'sao_type_idx, its first bin: SAO is on'),
    when(bin.not(), nextComponent),
    {
      ...codes.flag(isEdge, BYPASS, { name: 'sao_type_idx_1' }),
      doc: 'sao_type_idx, its second bin: edges, and not bands',
    },
  ];
  const sao_offset_abs = loop(
    'magnitudes',
    codes.read('sao_offset_abs', BYPASS),
    when(bin, set(signsDue, withSign)),
    when(bin, when(isAtLimit.not(), [set(run, longer), again('magnitudes')])),
    clear(run),
    when(isLastOffset, [nextOffset, leave('magnitudes')], nextOffset),
  );
  const sao_offset_sign = loop(
    'signs',
    when(name('has_signs', signsDue.ne(0)).not(), leave('signs')),
    codes.read('sao_offset_sign', BYPASS),
    set(signsDue, signsDue.and(signsDue.sub(1))),
  );
  const fixedLength = (element: string, bits: number): Statement =>
    loop(
      element,
      codes.read(element, BYPASS),
      when(name(`ends_${element}`, reaches(run, bits - 1)), [clear(run), leave(element)], set(run, longer)),
    );

  return structure(
    'sao',
    clear(isEdge, index, run, signsDue),
    set(component, ctu.lumaEnabled.not()),
    when(name('has_sao', ctu.lumaEnabled.or(ctu.chromaEnabled)).not(), leave('sao')),
    mergeFlag('sao_merge_left_flag', ctu.leftAvailable),
    mergeFlag('sao_merge_up_flag', ctu.upAvailable),
    loop(
      'components',
      when(hasType, sao_type_idx),
      sao_offset_abs,
      when(isEdge, when(hasType, fixedLength('sao_eo_class', EDGE_CLASS_BITS)), [
        sao_offset_sign,
        fixedLength('sao_band_position', BAND_BITS),
      ]),
      signal(COMPONENT_READ),
      when(isCb, set(component, Component.CR), nextComponent),
    ),
  );
}
