import type { Mark, Spec } from 'vega';
import { SELECTIONS } from '../../model/cclm/predictor/settings.js';
import { SCHEMES } from '../../model/cclm/slope/settings.js';
import { paretoFront } from './measures.js';
import type { Row } from './report.js';

export interface Plot {
  readonly title: string;
  readonly rows: readonly Row[];
  /** What the colours tell apart. */
  readonly group: 'scheme' | 'selection';
  readonly measure: keyof typeof MEASURES;
  /** Numbers only the designs on the front, where the others lie too close together. */
  readonly crowded?: boolean;
}

/** The error grows upwards in both, so the front is at the lower left. */
const MEASURES = {
  psnr: {
    title: 'PSNR, dB (worse upwards)',
    sign: -1,
    scale: { type: 'linear', reverse: true, zero: false },
  },
  worstSlopeError: { title: 'Worst slope error', sign: 1, scale: { type: 'log' } },
} as const;

/** Fixed, so that a group looks the same in every plot. */
const GROUPS = { scheme: [...SCHEMES], selection: [...SELECTIONS] };
const COLOURS = ['#1f77b4', '#d62728', '#2ca02c', '#ff7f0e', '#9467bd', '#8c564b'];
/** Five shapes against six colours keep thirty groups apart, also in grey. */
const SHAPES = ['circle', 'square', 'triangle-up', 'diamond', 'cross'];

const PLACE = { x: { scale: 'x', field: 'gates' }, y: { scale: 'y', field: 'error' } };

const MARKS: Mark[] = [
  {
    type: 'line',
    from: { data: 'front' },
    encode: {
      enter: {
        ...PLACE,
        interpolate: { value: 'step-after' },
        stroke: { value: '#555' },
        strokeDash: { value: [5, 3] },
        strokeWidth: { value: 1.2 },
      },
    },
  },
  {
    type: 'symbol',
    from: { data: 'designs' },
    encode: {
      enter: {
        ...PLACE,
        size: { value: 80 },
        fill: { scale: 'colour', field: 'group' },
        fillOpacity: { value: 0.85 },
        shape: { scale: 'shape', field: 'group' },
        description: { field: 'description' },
      },
    },
  },
  {
    type: 'text',
    from: { data: 'designs' },
    encode: {
      enter: {
        ...PLACE,
        text: { field: 'label' },
        dx: { value: 6 },
        dy: { value: -5 },
        fontSize: { value: 10 },
        fontWeight: { signal: "datum.onFront ? 'bold' : 'normal'" },
        fill: { signal: "datum.onFront ? '#000' : '#666'" },
      },
    },
  },
];

function specOf({ title, rows, group, measure, crowded }: Plot): Spec {
  const { sign, scale, title: errorTitle } = MEASURES[measure];
  const front = paretoFront(
    rows,
    (row) => row.gates,
    (row) => sign * row[measure],
  );
  const point = (row: Row): object => ({
    label: crowded && !front.includes(row) ? '' : row.number,
    gates: row.gates,
    error: row[measure],
    group: row[group],
    onFront: front.includes(row),
    description: `${row.number}: ${row[group]} ${row.parameters}`,
  });
  const domain = (field: string): { data: string; field: string } => ({ data: 'designs', field });
  return {
    title: {
      text: title,
      subtitle: 'Numbers are rows of the table. The dashed line is the Pareto front.',
      anchor: 'start',
    },
    width: 760,
    height: group === 'scheme' ? 420 : 220,
    padding: 12,
    background: 'white',
    data: [
      { name: 'designs', values: rows.map(point) },
      { name: 'front', values: front.map(point) },
    ],
    scales: [
      {
        name: 'x',
        type: group === 'scheme' ? 'log' : 'linear',
        domain: domain('gates'),
        range: 'width',
        zero: false,
        padding: 24,
      },
      { name: 'y', ...scale, domain: domain('error'), range: 'height', padding: 16 },
      { name: 'colour', type: 'ordinal', domain: GROUPS[group], range: COLOURS },
      { name: 'shape', type: 'ordinal', domain: GROUPS[group], range: SHAPES },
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
      { scale: 'y', orient: 'left', title: errorTitle },
    ],
    legends: [
      {
        fill: 'colour',
        shape: 'shape',
        title: group,
        values: [...new Set(rows.map((row) => row[group]))],
        symbolStrokeWidth: 0,
      },
    ],
    marks: MARKS,
    config: { axis: { grid: true, gridColor: '#eee' } },
  };
}

/** Gates against error, as an SVG document. */
export async function drawPlot(plot: Plot): Promise<string> {
  // Loading Vega takes longer than most other commands run.
  const { parse, View } = await import('vega');
  return new View(parse(specOf(plot)), { renderer: 'none' }).toSVG();
}
