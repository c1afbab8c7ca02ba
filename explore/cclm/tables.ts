// What the terminal and the page both show.
import { BLOCK_SIZES } from '../../sim/cclm/tiles.js';
import { figureColumn, type Column, type Section } from '../sections.js';
import { NEGLIGIBLE_DB, type Exploration, type Row } from './report.js';

const NUMBER = figureColumn<Row>('#', 0, (row) => row.number);
const FIGURES: readonly Column<Row>[] = [
  figureColumn('PSNR, dB', 3, (row) => row.psnr),
  figureColumn('Slope error', 3, (row) => row.worstSlopeError),
  figureColumn('Table bits', 0, (row) => row.tableBits),
  figureColumn('Gates', 0, (row) => row.totalGates),
  figureColumn('Depth', 0, (row) => row.depth),
  { head: 'Pareto', text: (row) => (row.pareto ? 'yes' : '') },
];

export const slopeRows = ({ rows }: Exploration): Row[] => rows.filter(({ block }) => block === 'cclm-slope');
export const predictorRows = ({ rows }: Exploration): Row[] => rows.filter(({ block }) => block === 'cclm-predictor');

/** The tables that have rows. */
export function sectionsOf(exploration: Exploration): Section<Row>[] {
  const slopes = slopeRows(exploration);
  const sections: Section<Row>[] = [
    {
      title: 'Slope schemes',
      note: `cclm-slope without registers, given the points of selection=${slopes[0]?.selection}.`,
      columns: [
        NUMBER,
        { head: 'Scheme', text: (row) => row.scheme },
        { head: 'Parameters', text: (row) => row.parameters },
        ...FIGURES,
      ],
      rows: slopes,
    },
    {
      title: 'Point selections',
      note: 'The whole cclm-predictor at its small preset, with scheme=vvc.',
      columns: [NUMBER, { head: 'Selection', text: (row) => row.selection }, ...FIGURES],
      rows: predictorRows(exploration),
    },
  ];
  return sections.filter(({ rows }) => rows.length > 0);
}

export function describePicture({ picture: { name, width, height, bitDepth }, blocks }: Exploration): string {
  return `${name}: ${width}x${height} at ${bitDepth} bits, as ${blocks} blocks of ${BLOCK_SIZES.join(', ')} chroma samples a side.`;
}

/** On the size of the two tables, and so nothing unless both sizes are among the rows. */
export function verdict({ rows, tableCosts, smallTablesSuffice }: Exploration): string | undefined {
  if (!['two-table', 'wide-tables'].every((own) => rows.some(({ scheme }) => scheme === own))) return undefined;
  const signed = (change: number): string => `${change < 0 ? '' : '+'}${change.toFixed(3)}`;
  const changes = tableCosts.map(({ selection, lossDb }) => `${signed(-lossDb)} dB (${selection})`);
  return [
    'In the schemes with two tables, going from 512 entries with k = 16 to 128 entries with k = 8 changes the PSNR, by point selection:',
    `${changes.join(', ')}.`,
    smallTablesSuffice
      ? `The small tables cost almost nothing here: no selection loses more than ${NEGLIGIBLE_DB} dB.`
      : `The small tables have a cost here: a selection loses more than ${NEGLIGIBLE_DB} dB.`,
  ].join('\n');
}
