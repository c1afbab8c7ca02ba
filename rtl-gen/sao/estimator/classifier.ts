import type { EstimatorSettings } from '../../../model/sao/estimator/settings.js';
import { groupsOf } from '../../../model/sao/settings.js';
import { EDGE_SHAPES } from '../../../model/sao/tables.js';
import { times } from '../../../support/arrays.js';
import { all, any, concat, Pipeline, sum, upTo, type Module, type Signal, type Source } from '../../hdl/index.js';
import {
  categorise,
  CATEGORY_NAMES,
  centres,
  generateCategoriser,
  LINE_NAMES,
  neighbours,
  type Placed,
} from '../classify.js';
import { Component, COMPONENTS } from '../codes.js';
import { fieldsIf } from '../fields.js';
import type { Geometry } from '../raster.js';
import type { Beat, WindowItem, WindowScan } from '../window.js';
import { pooledCtbs, type Histogram } from './statistic-fields.js';
import { biasedErrors, histogramsOf, isLine, keysOf, linesAreInRam, type Classified } from './tally.js';

export type EstimatorBeat = Beat & { readonly original: readonly Signal[] };

/** One sample along one line. */
interface Line {
  readonly usable: Signal;
  /** From 0 for a valley to 4 for a peak. */
  readonly relief: Signal;
}

function reliefOf([valley, concave, convex, peak]: readonly Signal[]): Signal {
  return concat(peak, any(valley, concave, peak).not(), concave.or(convex)).narrow(upTo(4));
}

/** The category of the cross or the ring, from those of its lines. A level sample has none. */
function placeInShape(m: Module, name: string, lines: readonly Line[]): Placed {
  const level = 2 * lines.length;
  const total = m.wire(`${name}_relief`, sum(...lines.map(({ relief }) => relief)));
  return {
    slot: m.wire(`${name}_category`, total.sub(total.gt(level)).low(Math.log2(2 * level))),
    counted: m.wire(`${name}_applies`, all(total.ne(level), ...lines.map(({ usable }) => usable))),
  };
}

/** The last window of the CTBs that share their parameters. The totals run on until then. */
function endsBlock(m: Module, windows: Source<WindowItem>, settings: EstimatorSettings): Signal {
  const { last } = windows.data;
  if (pooledCtbs(settings) === 1) return last;
  m.comment('Components that share their parameters are totalled as one');
  const component = m.register('component', Component, { reset: Component.Y });
  const next = component.eq(Component.Y).mux(Component.CB, component.eq(Component.CB).mux(Component.CR, Component.Y));
  component.load([windows.fire.and(last), next]);
  const closing = groupsOf(settings).map((group) => component.eq(COMPONENTS[group[group.length - 1]]));
  return m.wire('block_end', last.and(any(...closing)));
}

/** Puts each sample into a category of each of the four lines, and into a class of each histogram. */
export function classifyAllWays(
  m: Module,
  scan: WindowScan<Geometry, EstimatorBeat>,
  settings: EstimatorSettings,
): Source<Classified> {
  const { bitDepth } = settings;
  const original = scan.ofRow('original', (beat) => beat.original);
  const window = scan.windows.data;
  const samples = centres(window);
  const categoriser = generateCategoriser(bitDepth);
  m.comment('Classify by band and along all four lines');
  const counted = window.inside.map((inside, lane) =>
    m.wire(`lane${lane}_counted`, inside.and(window.bypass[lane].not())),
  );
  const lines = scan.usable.map((usable, line) =>
    samples.map((sample, lane) => {
      const name = `lane${lane}_${LINE_NAMES[line]}`;
      const { flags, ...placed } = categorise(m, name, categoriser, [sample, ...neighbours(window, lane, line)]);
      const members = flags.map((member, category) =>
        m.wire(`${name}_${CATEGORY_NAMES[category]}`, all(member, usable[lane], counted[lane])),
      );
      return { usable: usable[lane], placed, members, relief: m.wire(`${name}_relief`, reliefOf(flags)) };
    }),
  );
  const categories = lines.flatMap((byLane) =>
    CATEGORY_NAMES.flatMap((_, category) => byLane.map(({ members }) => members[category])),
  );
  const errors = samples.map((sample, lane) => {
    const error = m.wire(`lane${lane}_error`, original[lane].sub(sample));
    const biased = concat(error.isNegative().not(), [error.low(bitDepth), bitDepth]);
    return m.wire(`lane${lane}_biased_error`, biased.narrow(biasedErrors(1, bitDepth)));
  });
  const pairErrors = times(errors.length >> 1, (pair) =>
    m.wire(`pair${pair}_biased_error`, errors[2 * pair].add(errors[2 * pair + 1])),
  );
  const place = (histogram: Histogram, lane: number): Placed => {
    const { name, length, edgeClass } = histogram;
    const own = `lane${lane}_${name}`;
    if (edgeClass === undefined) {
      return { slot: m.wire(own, samples[lane].shr(bitDepth - Math.log2(length))), counted: counted[lane] };
    }
    if (isLine(histogram)) {
      const { placed, usable } = lines[edgeClass][lane];
      return { slot: placed.slot, counted: m.wire(`${own}_applies`, all(placed.counted, usable, counted[lane])) };
    }
    const shape = placeInShape(
      m,
      own,
      EDGE_SHAPES[edgeClass].map((line) => lines[line][lane]),
    );
    return { ...shape, counted: m.wire(`${own}_counted`, shape.counted.and(counted[lane])) };
  };
  const histograms = histogramsOf(settings).flatMap((histogram) => {
    const keys = keysOf(histogram);
    const placed = samples.map((_, lane) => place(histogram, lane));
    return [
      [keys.slots, placed.map(({ slot }) => slot)],
      [keys.counted, placed.map((own) => own.counted)],
    ] as const;
  });
  const last = endsBlock(m, scan.windows, settings);
  const item = {
    errors,
    ...fieldsIf(pairErrors.length > 0, { pairErrors }),
    ...Object.fromEntries(histograms),
    ...fieldsIf(!linesAreInRam(settings), { categories }),
    last,
  } as unknown as Classified;
  const pipe = new Pipeline(
    m,
    scan.windows.map(() => item),
  );
  pipe.stage('classified', 'the classified samples');
  return pipe.finish(pipe.data);
}
