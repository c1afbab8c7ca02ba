import type { FormatSettings } from '../../../model/sao/settings.js';
import { BAND_BITS, OFFSET_COUNT } from '../../../model/sao/tables.js';
import { EDGE_CLASS_BITS } from '../../../model/sao/parser/tables.js';
import { contextBase } from '../../cabac/context-constants.js';
import { bypassSlots, laneFields, pickLanes, type BinLanes, type LaneFormat } from '../../cabac/lane-picker.js';
import {
  all,
  any,
  concat,
  constant,
  field,
  Module,
  priority,
  join,
  registerSlice,
  repeat,
  uint,
  upTo,
} from '../../hdl/index.js';
import type { Bundle, Circuit, Signal, Sink, Source } from '../../hdl/index.js';
import { Component, Merge, SaoType } from '../codes.js';
import { parameterFields, type ParameterSignals } from '../fields.js';
import { ctuDepthFields, ctuFlagFields, limitFor, offsetLimitsOf } from './streams.js';

export type SaoBinariserIo = {
  ctu: Source<Bundle>;
  parameters: Source<ParameterSignals>;
  bins: Sink<BinLanes & { last: Signal }>;
};

/** A component's steps: its type, each magnitude, and then the signs with the band position, or the edge class. */
const TAIL_STEP = OFFSET_COUNT + 1;

/** The bypass bins of a step after the first, the last in bit 0. */
function bypassRun(
  m: Module,
  { type, offsets, bandPosition, edgeClass }: ParameterSignals,
  step: Signal,
  ownsClass: Signal,
  largest: Signal,
): Bundle {
  const limit = Number(largest.range.max);
  m.comment('A magnitude is that many ones, and a 0 unless it is the largest');
  const magnitude = m.wire('magnitude', m.select('offset', step, [0, ...offsets, 0]).abs());
  const isEnded = m.wire('magnitude_is_ended', magnitude.ne(largest));
  const ones = m.wire('magnitude_zeros', constant(uint(limit).max).shl(magnitude).low(limit)).invert(limit);

  m.comment('A band offset that is not 0 has a sign');
  let signs = constant(0);
  let count = constant(0);
  offsets.forEach((offset, at) => {
    const isPresent = m.wire(`has_sign_${at}`, offset.ne(0));
    signs = m.wire(`signs_to_${at}`, isPresent.mux(concat([signs, at], offset.isNegative()), signs));
    count = m.wire(`sign_count_to_${at}`, count.add(isPresent));
  });
  const inTail = m.wire('in_tail', step.eq(TAIL_STEP));
  const isBand = m.wire('is_band', type.eq(SaoType.BAND));
  const by = (ofMagnitude: Signal, ofBand: Signal, ofEdge: Signal): Signal =>
    priority(
      [
        [inTail.not(), ofMagnitude],
        [isBand, ofBand],
        [ownsClass, ofEdge],
      ],
      0,
    );
  return {
    bits: by(
      isEnded.mux(ones.shl(1).low(limit), ones),
      concat([signs, OFFSET_COUNT], [bandPosition, BAND_BITS]),
      edgeClass,
    ),
    length: by(magnitude.add(isEnded).narrow(upTo(limit)), count.add(BAND_BITS), constant(EDGE_CLASS_BITS)),
  };
}

export function generateSaoBinariser(format: LaneFormat & FormatSettings): Circuit<SaoBinariserIo> {
  const m = new Module('sao_binariser', "Turns each CTU's SAO parameters into bins.");
  m.explain(
    'A component takes a step for its merge flags and type, one for each magnitude, and one for its signs with the band position, or ' +
      "for its edge class. Each step makes a row of bins, which is then cut into the encoder's lanes.",
  );
  const ctu = m.inputStream('ctu', 'The CTUs, in coding order', {
    ...ctuFlagFields,
    ...ctuDepthFields(format),
    merge: field(Merge.through('UP'), 'Merge; only with a CTU that is available'),
  });
  const parameters = m.inputStream(
    'parameters',
    'Y, Cb and Cr for each CTU, also if it merges',
    parameterFields(format.bitDepth),
  );
  const bins: Sink = m.outputStream('bins', "Each CTU's bins", laneFields(format, 'CTU'));
  const { leftAvailable, upAvailable, lumaEnabled, chromaEnabled, merge } = ctu.data;
  const { type } = parameters.data;

  m.comment('The component, and the step');
  const component = m.register('component', Component, { reset: Component.Y });
  const step = m.register('step', upTo(TAIL_STEP), { reset: 0 });
  const isLuma = m.wire('is_luma', component.eq(Component.Y));
  const isCr = m.wire('is_cr', component.eq(Component.CR));
  const isFirst = m.wire('is_first_step', step.eq(0));
  const isWritten = m.wire('is_written', all(merge.eq(Merge.NONE), isLuma.mux(lumaEnabled, chromaEnabled)));
  const isOn = m.wire('is_on', isWritten.and(type.ne(SaoType.OFF)));
  const isDone = m.wire('is_done', isOn.not().or(step.eq(TAIL_STEP)));
  const components = join(m, 'component', [repeat(m, 'same_ctu', ctu, isCr), parameters], () => ({}));
  const stepping = repeat(m, 'step', components, isDone);
  const advance = m.wire('advance', stepping.fire);
  step.load([advance, isDone.mux(0, step.add(1).narrow(step.range))]);
  component.load([advance.and(isDone), isCr.mux(Component.Y, component.add(1).narrow(component.range))]);
  const largest = limitFor(m, 'limit', offsetLimitsOf(m, ctu.data, format), component);
  const run = bypassRun(m, parameters.data, step, isCr.not(), largest);

  m.comment("The step's bins. Cr shares the type and the edge class of Cb");
  const mayMerge = m.wire('may_merge', all(isFirst, isLuma, any(lumaEnabled, chromaEnabled)));
  const hasType = m.wire('has_type', all(isFirst, isWritten, isCr.not()));
  const isSplitType = m.wire('has_second_type_bin', hasType.and(isOn));
  const steps = stepping.map(() => ({
    hasLeft: mayMerge.and(leftAvailable),
    hasUp: all(mayMerge, upAvailable, merge.ne(Merge.LEFT)),
    ...{ merge, hasType, isOn, ends: isDone.and(isCr) },
    bits: isFirst.mux(isSplitType.and(type.eq(SaoType.EDGE)), run.bits),
    length: isFirst.mux(isSplitType, run.length),
  }));
  const rows = registerSlice(m, 'row', steps);
  const row = rows.data;
  const mergeContext = contextBase(format.standard, 'sao_merge_flag');
  const typeContext = contextBase(format.standard, 'sao_type_idx');
  const slots = [
    { name: 'merge_left', isUsed: row.hasLeft, context: mergeContext, value: row.merge.eq(Merge.LEFT) },
    { name: 'merge_up', isUsed: row.hasUp, context: mergeContext, value: row.merge.eq(Merge.UP) },
    { name: 'type', isUsed: row.hasType, context: typeContext, value: row.isOn },
    bypassSlots(m, 'bypass', row.bits, row.length, format.groupBins),
  ];
  bins.connect(pickLanes(m, rows, slots, row.ends, format));
  return m.finish({ ctu, parameters, bins } as unknown as SaoBinariserIo, 1);
}
