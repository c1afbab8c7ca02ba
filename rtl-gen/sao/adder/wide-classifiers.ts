import { edgeClassCount } from '../../../model/sao/settings.js';
import type { AdderSettings } from '../../../model/sao/adder/settings.js';
import { EDGE_CLASS_COUNT, EDGE_SHAPES } from '../../../model/sao/tables.js';
import { times } from '../../../support/arrays.js';
import { constant, sum, type Module, type Signal } from '../../hdl/index.js';
import { LINE_NAMES, neighbours, placeInShape, RELIEF, type Placed, type Window } from '../classify.js';
import type { ParameterSignals } from '../fields.js';
import { EDGE_CLASSES, SaoType } from '../codes.js';

/** Whether the parameters name a classifier, and its verdict on a lane's sample. */
type Verdict = readonly [applies: Signal, placed: Placed];

/** The SAO patent's cross, ring and uniform bands, as far as the settings have them. `full` is the sample at the full depth. */
export function classifyWide(
  m: Module,
  item: Window & ParameterSignals,
  { sample, full }: Record<'sample' | 'full', Signal>,
  lane: Signal,
  settings: AdderSettings,
): Verdict[] {
  const { bitDepth, uniformBands } = settings;
  const { type, edgeClass } = item;

  // Each neighbour adds 0, 1 or 2 as the sample is under it, level with it or over it.
  const shapes = EDGE_SHAPES.slice(EDGE_CLASS_COUNT, edgeClassCount(settings));
  const reliefs = times(shapes.at(-1)?.length ?? 0, (direction) => {
    const terms = neighbours(item, lane, direction).flatMap((other) => [sample.ge(other), sample.gt(other)]);
    return m.wire(`${LINE_NAMES[direction]}_relief`, sum(...terms), RELIEF);
  });
  const verdicts = shapes.map((directions, shape): Verdict => {
    const name = ['cross', 'ring'][shape];
    const applies = type.eq(SaoType.EDGE).and(edgeClass.eq(EDGE_CLASSES[EDGE_CLASS_COUNT + shape]));
    return [
      m.wire(`is_${name}`, applies),
      placeInShape(
        m,
        name,
        directions.map((direction) => reliefs[direction]),
      ),
    ];
  });
  if (uniformBands === 0) return verdicts;
  const index = m.wire('uniform_band', full.shr(bitDepth - Math.log2(uniformBands)));
  return [...verdicts, [m.wire('is_uniform', type.eq(SaoType.UNIFORM_BANDS)), { index, counted: constant(1) }]];
}
