import { edgeClassCount } from '../../../model/sao/settings.js';
import type { AdderSettings } from '../../../model/sao/adder/settings.js';
import { EDGE_CLASS_COUNT, EDGE_SHAPES } from '../../../model/sao/tables.js';
import { times } from '../../../support/arrays.js';
import { sum, type Module, type Signal } from '../../hdl/index.js';
import { centres, LINE_NAMES, neighbours, type Window } from '../classify.js';
import type { ParameterSignals } from '../fields.js';
import { EDGE_CLASSES, SaoType } from '../codes.js';

/** One classifier's verdict on one sample: if `chosen`, the sample takes `choices[index]`. */
export interface Verdict {
  readonly name: string;
  readonly chosen: Signal;
  readonly index: Signal;
  readonly choices: readonly (Signal | 0)[];
}

type Item = Window & ParameterSignals & { readonly bypass: readonly Signal[] };

/** The patent's cross, ring and uniform bands, as far as the settings have them. */
export function classifyWide(m: Module, item: Item, lane: number, settings: AdderSettings): Verdict[] {
  const { bitDepth, uniformBands } = settings;
  const { type, edgeClass, offsets, bypass } = item;
  const sample = centres(item)[lane];
  const verdict = (kind: string, chosen: Signal, index: Signal, choices: Verdict['choices']): Verdict => {
    const name = `lane${lane}_${kind}`;
    const taken = m.wire(`${name}_chosen`, chosen.and(bypass[lane].not()));
    return { name, chosen: taken, index: m.wire(`${name}_index`, index), choices };
  };

  // Each neighbour adds 0, 1 or 2 as the sample is under it, level with it or over it.
  const shapes = EDGE_SHAPES.slice(EDGE_CLASS_COUNT, edgeClassCount(settings));
  const reliefs = times(shapes.at(-1)?.length ?? 0, (direction) => {
    const terms = neighbours(item, lane, direction).flatMap((other) => [sample.ge(other), sample.gt(other)]);
    return m.wire(`lane${lane}_${LINE_NAMES[direction]}_relief`, sum(...terms));
  });
  const verdicts = shapes.map((directions, shape) => {
    const level = 2 * directions.length;
    return verdict(
      ['cross', 'ring'][shape],
      type.eq(SaoType.EDGE).and(edgeClass.eq(EDGE_CLASSES[EDGE_CLASS_COUNT + shape])),
      sum(...directions.map((direction) => reliefs[direction])),
      [...offsets.slice(0, level), 0, ...offsets.slice(level, 2 * level)],
    );
  });
  if (uniformBands === 0) return verdicts;
  const band = sample.shr(bitDepth - Math.log2(uniformBands));
  return [...verdicts, verdict('uniform', type.eq(SaoType.UNIFORM_BANDS), band, offsets.slice(0, uniformBands))];
}
