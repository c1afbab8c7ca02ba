// What the terminal and the page both show.
import { BLOCK_SIZES } from '../../sim/cclm/tiles.js';
import { NEGLIGIBLE_DB, type Exploration, type Row } from './report.js';

/** A column of figures has `decimals`. */
export interface Column<T> {
  readonly head: string;
  readonly decimals?: number;
  value(row: T): string | number;
}

export interface Section {
  readonly title: string;
  readonly note: string;
  readonly columns: readonly Column<Row>[];
  readonly rows: readonly Row[];
}

export function formatValue<T>({ value, decimals }: Column<T>, row: T): string {
  return value(row).toLocaleString('en-US', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

const NUMBER: Column<Row> = { head: '#', decimals: 0, value: (row) => row.number };
const FIGURES: readonly Column<Row>[] = [
  { head: 'PSNR, dB', decimals: 3, value: (row) => row.psnr },
  { head: 'Slope error', decimals: 3, value: (row) => row.worstSlopeError },
  { head: 'Table bits', decimals: 0, value: (row) => row.tableBits },
  { head: 'Gates', decimals: 0, value: (row) => row.gates },
  { head: 'Depth', decimals: 0, value: (row) => row.depth },
  { head: 'Pareto', value: (row) => (row.pareto ? 'yes' : '') },
];

export const slopeRows = ({ rows }: Exploration): Row[] => rows.filter(({ block }) => block === 'cclm-slope');
export const predictorRows = ({ rows }: Exploration): Row[] => rows.filter(({ block }) => block === 'cclm-predictor');

/** The tables that have rows. */
export function sectionsOf(exploration: Exploration): Section[] {
  const slopes = slopeRows(exploration);
  const sections: Section[] = [
    {
      title: 'Slope schemes',
      note: `cclm-slope without registers, given the points of selection=${slopes[0]?.selection}.`,
      columns: [
        NUMBER,
        { head: 'Scheme', value: (row) => row.scheme },
        { head: 'Parameters', value: (row) => row.parameters },
        ...FIGURES,
      ],
      rows: slopes,
    },
    {
      title: 'Point selections',
      note: 'The whole cclm-predictor at its small preset, with scheme=vvc. Gates leave out RAM.',
      columns: [NUMBER, { head: 'Selection', value: (row) => row.selection }, ...FIGURES],
      rows: predictorRows(exploration),
    },
  ];
  return sections.filter(({ rows }) => rows.length > 0);
}

export function describePicture({ picture: { name, width, height, bitDepth }, blocks }: Exploration): string {
  return `${name}: ${width}x${height} at ${bitDepth} bits, as ${blocks} blocks of ${BLOCK_SIZES.join(', ')} chroma samples a side.`;
}

export function verdict({ tableCosts, smallTablesSuffice }: Exploration): string {
  const signed = (change: number): string => `${change < 0 ? '' : '+'}${change.toFixed(3)}`;
  const changes = tableCosts.map(({ selection, lossDb }) => `${signed(-lossDb)} dB (${selection})`);
  return [
    'Going from 512 entries with k = 16 to 128 entries with k = 8 changes the PSNR, by point selection:',
    `${changes.join(', ')}.`,
    smallTablesSuffice
      ? `The small tables cost almost nothing here: no selection loses more than ${NEGLIGIBLE_DB} dB.`
      : `The small tables have a cost here: a selection loses more than ${NEGLIGIBLE_DB} dB.`,
  ].join('\n');
}
