// The two-table patent's experiment on table size against k, and its results.
import type { Comparison, Entry } from '../bd-rate/study.js';
import type { Appendix } from '../bd-rate/page.js';
import type { RateReport, RateRow } from '../bd-rate/report.js';
import { withDecimals } from '../sections.js';
import type { CclmSettings } from './meter.js';

const SIZES = [512, 256, 128, 64] as const;

/** By k and then by size: Y, U and V in per cent. All Intra Main 10 on JVET's sequences; with 64 entries, on class A1 alone. */
// prettier-ignore
const PATENT_RATES: readonly (readonly [k: number, ...rates: (readonly number[])[]])[] = [
  [16, [0, 0, 0], [0.01, 0.04, 0.13], [0.02, 0.0, 0.03], [0.14, 0.39, 0.36]],
  [14, [0.0, -0.04, 0.05], [0.0, 0.11, 0.11], [0.0, 0.06, 0.16], [0.11, 0.52, 0.49]],
  [12, [0.0, -0.04, 0.05], [-0.01, 0.07, 0.13], [0.0, 0.07, 0.09], [0.13, 0.49, 0.56]],
  [10, [0.0, 0.04, 0.16], [-0.01, -0.06, 0.2], [0.01, -0.04, 0.13], [0.11, 0.39, 0.33]],
  [8, [0.01, -0.02, 0.07], [0.01, 0.02, 0.1], [0.01, -0.11, 0.09], [0.1, 0.43, 0.34]],
  [7, [0.01, 0.08, 0.07], [0.01, 0.04, 0.03], [0.01, 0.03, 0.06], [0.14, 0.57, 0.42]],
  [6, [0.03, 0.28, 0.28], [0.02, 0.09, 0.14], [0.03, 0.06, 0.17], [0.13, 0.39, 0.56]],
  [5, [0.13, 0.83, 0.7], [0.05, 0.23, 0.26], [0.04, 0.14, 0.21], [0.14, 0.74, 0.35]],
  [4, [0.4, 2.85, 2.47], [0.21, 1.29, 1.21], [0.13, 0.64, 0.59], [0.29, 1.2, 0.87]],
  [3, [1.14, 9.07, 8.35], [0.67, 4.77, 4.6], [0.39, 2.71, 2.78], [0.63, 4.01, 2.39]],
];

const PATENT_DESIGN = { selection: 'extremes', scheme: 'two-table' } as const;
const TITLE = 'Table size against k';

const cellName = (tableEntries: number, k: number): string => `${tableEntries} entries, k=${k}`;
const entry = (name: string, settings: CclmSettings): Entry<CclmSettings> => ({ name, settings, family: 'two-table' });

const [anchor, ...cells] = PATENT_RATES.flatMap(([fractionBits]) =>
  SIZES.map((tableEntries) =>
    entry(cellName(tableEntries, fractionBits), { ...PATENT_DESIGN, tableEntries, fractionBits, limiter: 'none' }),
  ),
);

export const GRID: Comparison<CclmSettings> = {
  title: TITLE,
  note: 'As in the two-table patent, the points are the extremes of luma, and the slope has no limiter unless one is named.',
  anchor,
  entries: [
    ...cells,
    ...(['both', 'normalise'] as const).map((limiter) =>
      entry(`${cellName(128, 8)}, 5-bit slope by ${limiter}`, { ...PATENT_DESIGN, limiter }),
    ),
    entry('CCLM off', { cclm: 'off' }),
  ],
};

const triple = (rates: readonly number[]): string => rates.map((rate) => withDecimals(rate, 2).padStart(5)).join(' / ');

/** Our figures beside the two-table patent's, if the report has the grid. */
export function gridAppendices({ rows }: RateReport): Appendix[] {
  const own = rows.filter(({ comparison }) => comparison === TITLE);
  if (own.length === 0) return [];
  const ours = (size: number, k: number): string => {
    const { bdRate, verdict } = own.find(({ name }) => name === cellName(size, k)) as RateRow;
    return `${triple([bdRate.y, bdRate.u, bdRate.v])} ${verdict === 'unknown' ? '' : verdict}`.trimEnd();
  };
  const table = PATENT_RATES.flatMap(([k, ...bySize]) => [
    [k, 'ours', ...SIZES.map((size) => ours(size, k))],
    ['', 'patent', ...bySize.map(triple)],
  ]);
  return [
    {
      title: "Beside the two-table patent's results",
      note: "Y / U / V in per cent. That patent used a full encoder on JVET's video sequences, and for 64 entries only the 4K class A1.",
      table: [['k', 'From', ...SIZES.map((size) => `${size} entries`)], table],
    },
  ];
}
