import type { Mark, Spec } from 'vega';
import { paretoFront } from '../pareto.js';
import { FONT_SIZE, placeLabels, SYMBOL_SIDE, type Box, type Point, type Size } from './labels.js';

export interface PlottedDesign {
  /** Its row in the tables. */
  readonly number: number;
  readonly name: string;
  /** What the colours and shapes tell apart. */
  readonly family: string;
  readonly gates: number;
  readonly value: number;
  /** Drawn as a bar to each side of the value. */
  readonly spread?: number | null;
  /** Shown on pointing at it, above the command. */
  readonly details: readonly string[];
  readonly command: string;
}

/** The worse values are drawn higher, so the front is at the lower left. */
export interface Measure {
  readonly title: string;
  readonly isHigherBetter?: boolean;
  readonly isLogarithmic?: boolean;
}

export interface Plot {
  readonly title: string;
  readonly designs: readonly PlottedDesign[];
  readonly measure: Measure;
  /** In the order that gives them their looks, which are then the same in every plot. */
  readonly families: readonly string[];
}

export interface Drawing extends Size {
  readonly svg: string;
  /** For each design, where its symbol and its label are in the picture. */
  readonly places: readonly { readonly symbol: Point; readonly label: Point }[];
}

const AREA: Size = { width: 760, height: 420 };
const PADDING = 12;
/** Gates that span more than this ratio get a logarithmic axis. */
const WIDE_RANGE = 4;
/** A label further from its symbol has a line to it. */
const NEAR = SYMBOL_SIDE + 5;

const COLOURS = ['#1f77b4', '#d62728', '#2ca02c', '#ff7f0e', '#9467bd', '#8c564b'];
/** Five shapes against six colours keep thirty families apart, also in grey. */
const SHAPES = ['circle', 'square', 'triangle-up', 'diamond', 'cross'];

const PLACE = { x: { scale: 'x', field: 'gates' }, y: { scale: 'y', field: 'value' } };
const COLOUR = { scale: 'colour', field: 'family' };

const mark = (type: Mark['type'], data: string, enter: object): Mark =>
  ({ type, from: { data }, encode: { enter } }) as Mark;

const MARKS: Mark[] = [
  mark('line', 'front', {
    ...PLACE,
    interpolate: { value: 'step-after' },
    stroke: { value: '#555' },
    strokeDash: { value: [5, 3] },
    strokeWidth: { value: 1.2 },
  }),
  mark('rule', 'designs', {
    x: PLACE.x,
    y: { scale: 'y', field: 'low' },
    y2: { scale: 'y', field: 'high' },
    stroke: COLOUR,
    strokeOpacity: { value: 0.35 },
  }),
  mark('rule', 'leaders', {
    ...PLACE,
    x2: { field: 'endX' },
    y2: { field: 'endY' },
    stroke: { value: '#999' },
    strokeWidth: { value: 0.6 },
  }),
  mark('symbol', 'designs', {
    ...PLACE,
    size: { value: 80 },
    fill: COLOUR,
    fillOpacity: { value: 0.85 },
    shape: { scale: 'shape', field: 'family' },
    description: { field: 'description' },
  }),
  mark('text', 'labels', {
    x: { field: 'x' },
    y: { field: 'y' },
    text: { field: 'number' },
    align: { value: 'center' },
    baseline: { value: 'middle' },
    fontSize: { value: FONT_SIZE },
    fontWeight: { signal: "datum.onFront ? 'bold' : 'normal'" },
    fill: { signal: "datum.onFront ? '#000' : '#555'" },
  }),
];

/** An axis needs a span. Without one, Vega would print the only value as its tick, to twelve digits. */
function domainOf(values: readonly number[]): number[] {
  const least = Math.min(...values);
  const most = Math.max(...values);
  const margin = least < most ? 0 : Math.abs(least) / 10 || 1;
  return [least - margin, most + margin];
}

function specOf({ title, designs, measure, families }: Plot, data: Readonly<Record<string, object[]>>): Spec {
  const gates = designs.map((design) => design.gates);
  const bars = designs.some(({ spread }) => spread) ? ' A bar is the spread, cut off at the edge.' : '';
  return {
    title: {
      text: title,
      subtitle: `Numbers are rows of the table. The dashed line is the Pareto front.${bars}`,
      anchor: 'start',
    },
    ...AREA,
    padding: PADDING,
    background: 'white',
    data: Object.entries(data).map(([name, values]) => ({ name, values })),
    scales: [
      {
        name: 'x',
        type: Math.max(...gates) > WIDE_RANGE * Math.min(...gates) ? 'log' : 'linear',
        domain: domainOf(gates),
        range: 'width',
        zero: false,
        padding: 24,
      },
      {
        name: 'y',
        type: measure.isLogarithmic ? 'log' : 'linear',
        // A few pictures give long bars, which would squeeze the symbols together.
        domain: domainOf(designs.map(({ value }) => value)),
        clamp: true,
        range: 'height',
        reverse: measure.isHigherBetter ?? false,
        zero: false,
        padding: 16,
      },
      { name: 'colour', type: 'ordinal', domain: [...families], range: COLOURS },
      { name: 'shape', type: 'ordinal', domain: [...families], range: SHAPES },
    ],
    axes: [
      {
        scale: 'x',
        orient: 'bottom',
        title: 'Gates (NAND2 equivalents)',
        format: ',d',
        labelOverlap: 'greedy',
        labelSeparation: 6,
      },
      { scale: 'y', orient: 'left', title: measure.title, labelOverlap: 'greedy' },
    ],
    legends: [
      {
        fill: 'colour',
        shape: 'shape',
        values: [...new Set(designs.map(({ family }) => family))],
        symbolStrokeWidth: 0,
      },
    ],
    marks: MARKS,
    config: { axis: { grid: true, gridColor: '#eee' } },
  };
}

/** Where the line from a symbol meets its label's edge, or nothing if the two are near. */
function leaderEnd(symbol: Point, { x, y, width, height }: Box): { endX: number; endY: number } | undefined {
  const across = symbol.x - x;
  const down = symbol.y - y;
  const share = Math.min(width / Math.abs(across), height / Math.abs(down)) / 2;
  return Math.hypot(across, down) > NEAR ? { endX: x + share * across, endY: y + share * down } : undefined;
}

/** Gates against a measure, as an SVG document. */
export async function drawPlot(plot: Plot): Promise<Drawing> {
  // Loading Vega takes longer than most other commands run.
  const { parse, View } = await import('vega');
  const designs = plot.designs.map(({ number, name, family, gates, value, spread }) => {
    const low = value - (spread ?? 0);
    const high = value + (spread ?? 0);
    return { number, family, gates, value, low, high, description: `${number}: ${name}` };
  });
  const front = paretoFront(
    designs,
    ({ gates }) => gates,
    ({ value }) => (plot.measure.isHigherBetter ? -value : value),
  );
  const viewOf = (labels: object[], leaders: object[]): Promise<InstanceType<typeof View>> =>
    new View(
      parse(specOf(plot, structuredClone({ designs, front: front.map((design) => ({ ...design })), labels, leaders }))),
      { renderer: 'none' },
    ).runAsync();

  const bare = await viewOf([], []);
  const symbols = designs.map(({ number, gates, value }) => ({
    x: bare.scale('x')(gates),
    y: bare.scale('y')(value),
    text: String(number),
  }));
  const boxes = placeLabels(symbols, AREA);
  const view = await viewOf(
    designs.map((design, at) => ({ ...boxes[at], number: design.number, onFront: front.includes(design) })),
    designs.flatMap((design, at) => {
      const end = leaderEnd(symbols[at], boxes[at]);
      return end ? [{ ...design, ...end }] : [];
    }),
  );
  const svg = await view.toSVG();
  const [width, height] = (/viewBox="0 0 ([\d.]+) ([\d.]+)"/.exec(svg) as string[]).slice(1).map(Number);
  const inPicture = ({ x, y }: Point): Point => ({
    x: x + view.origin()[0] + PADDING,
    y: y + view.origin()[1] + PADDING,
  });
  return {
    svg,
    width,
    height,
    places: symbols.map((symbol, at) => ({ symbol: inPicture(symbol), label: inPicture(boxes[at]) })),
  };
}
