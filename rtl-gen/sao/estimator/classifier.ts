import { groupsOf } from '../../../model/sao/settings.js';
import { EDGE_SHAPES } from '../../../model/sao/tables.js';
import { atFullDepth, spareBitsOf } from '../../depth.js';
import { all, any, at, concat, registerSlice, type Module, type Signal, type Source } from '../../hdl/index.js';
import {
  centreOf,
  generateCategoriser,
  LINE_NAMES,
  neighbours,
  placeInShape,
  RELIEF,
  type Placed,
} from '../classify.js';
import { Component, COMPONENTS } from '../codes.js';
import { fieldsIf } from '../fields.js';
import { laneLoop } from '../raster.js';
import type { WindowItem, WindowScan } from '../window.js';
import type { Sized } from './limits.js';
import { pooledCtbs, type Histogram } from './statistic-fields.js';
import { biasedErrors, classifiersIn, ERROR_DOCS, isLine, keysOf, nounOf, type Classified } from './tally.js';

/** The last window of the CTBs that share their parameters. The totals run on until then. */
function endsBlock(m: Module, windows: Source<WindowItem>, settings: Sized): Signal {
  const { last } = windows.data;
  if (pooledCtbs(settings) === 1) return last;
  m.comment('Components that share their parameters are totalled as one');
  const component = m.register('component', Component, { reset: Component.Y, doc: "That of the window's CTB" });
  const next = component.eq(Component.Y).mux(Component.CB, component.eq(Component.CB).mux(Component.CR, Component.Y));
  component.load([windows.fire.and(last), next]);
  const closing = groupsOf(settings).map((group) => component.eq(COMPONENTS[group[group.length - 1]]));
  return m.wire('block_end', last.and(any(...closing)));
}

function findErrors(
  m: Module,
  sample: Signal,
  original: readonly Signal[],
  settings: Sized,
): Pick<Classified, 'errors' | 'pairErrors'> {
  const { bitDepth, lanes } = settings;
  const lane = laneLoop(m, settings);
  m.comment(`Errors. Inverting the sign adds ${2 ** bitDepth}, so that no total needs a sign`);
  const error = m.wire('error', at(original, lane).sub(sample));
  const biased = concat(error.isNegative().not(), [error.low(bitDepth), bitDepth]).narrow(biasedErrors(1, bitDepth));
  const errors = m.array('errors', lane.each(m.wire('biased_error', biased)), ERROR_DOCS.errors(bitDepth));
  if (lanes === 1) return { errors, pairErrors: [] };
  const pair = m.loop('pair', lanes >> 1);
  const pairError = m.wire('pair_error', at(errors, pair.mul(2)).add(at(errors, pair.mul(2).add(1))));
  return { errors, pairErrors: m.array('pair_errors', pair.each(pairError), ERROR_DOCS.pairErrors) };
}

/** What comes with each window. */
type Beside = { readonly original: readonly Signal[]; readonly depth: Signal };

function classify(
  m: Module,
  { windows, usable }: WindowScan,
  { original, depth }: Beside,
  settings: Sized,
): Omit<Classified, 'last'> {
  const window = windows.data;
  const lane = laneLoop(m, settings);
  const categoriser = generateCategoriser(settings);
  m.comment("Each lane's sample, along all four lines");
  const sample = m.wire('sample', centreOf(window, lane));
  const full = atFullDepth(m, 'full_sample', sample, spareBitsOf(m, depth));
  const mayChange = m.wire(
    'may_change',
    at(window.inside, lane).and(at(window.bypass, lane).not()),
    'In the CTB, and neither lossless nor PCM',
  );
  const lines = LINE_NAMES.map((name, line) => {
    const [a, b] = neighbours(window, lane, line);
    const { category, hasCategory } = m.call(name, categoriser, { sample, a, b });
    const relief = m.wire(`${name}_relief`, hasCategory.mux(category.add(category.bit(1)), 2), RELIEF);
    return { index: category, counted: hasCategory, relief };
  });
  const place = (histogram: Histogram): Placed => {
    const { name, length, edgeClass } = histogram;
    if (edgeClass === undefined)
      return { index: m.wire(name, full.shr(settings.bitDepth - Math.log2(length))), counted: all() };
    const shape = EDGE_SHAPES[edgeClass];
    const { index, counted } = isLine(histogram)
      ? lines[edgeClass]
      : placeInShape(
          m,
          name,
          shape.map((line) => lines[line].relief),
        );
    return { index, counted: all(counted, ...shape.map((line) => usable[line])) };
  };
  const classes = classifiersIn(settings).flatMap((histogram) => {
    const keys = keysOf(histogram);
    const { index, counted } = place(histogram);
    const noun = nounOf(histogram);
    const ofLanes = (key: string, name: string, value: Signal, doc: string): [string, Signal[]] => [
      key,
      m.array(key, lane.each(m.wire(`${name}_in_lane`, value)), doc),
    ];
    return [
      ofLanes(keys.classes, histogram.name, index, `Each sample's ${noun}`),
      ofLanes(keys.counted, keys.counted, counted.and(mayChange), `The sample counts towards its ${noun}`),
    ];
  });
  const { errors, pairErrors } = findErrors(m, sample, original, settings);
  return { errors, ...fieldsIf(settings.lanes > 1, { pairErrors }), ...Object.fromEntries(classes) } as Classified;
}

/** Puts each sample into a category of each edge shape, and into a band. */
export function classifyAllWays(m: Module, scan: WindowScan, beside: Beside, settings: Sized): Source<Classified> {
  const item = m.part(
    'classifier',
    "Each sample's error, and its class under every type.",
    'The search needs the statistics of all types from one pass, so every sample is classified along all four lines and ' +
      'by band at once. A sample does not count where the filter would have to leave it unchanged.',
  )(() => classify(m, scan, beside, settings));
  const last = endsBlock(m, scan.windows, settings);
  m.comment('The classified samples');
  return registerSlice(
    m,
    'classified',
    scan.windows.map(() => ({ ...item, last }) as Classified),
  );
}
