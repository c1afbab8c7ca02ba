import { SELECTIONS } from '../../model/cclm/predictor/settings.js';
import { SCHEMES } from '../../model/cclm/slope/settings.js';
import { element, htmlPage, keyList } from '../../support/html.js';
import type { FileSet } from '../../support/output.js';
import { figureOf, headingOf, STYLE, tableOf } from '../page/parts.js';
import { drawPlot, type Measure, type Plot } from '../page/plot.js';
import { withDecimals } from '../sections.js';
import type { Exploration, Row } from './report.js';
import { describePicture, predictorRows, sectionsOf, slopeRows, verdict } from './tables.js';

const KEY: Readonly<Record<string, string>> = {
  PSNR: 'Of predicted Cb and Cr against the picture. Each block takes the best of modes LT, T and L; neighbours are uncompressed.',
  'Slope error': 'The worst, over every slope from -2 to 2 whose luma span is at least an eighth of the range.',
  'Gates, depth': 'NAND2 equivalents with all storage, and the longest path in gates, from Yosys.',
  Pareto: 'No other row of the table matches or beats it in both gates and PSNR.',
};

/** When more than a few designs are this near the best, they get a plot of their own. */
const CLOSE_UP_DB = 0.2;
const FEW_ROWS = 10;

const FAMILIES = { scheme: SCHEMES, selection: SELECTIONS };
const MEASURES = {
  psnr: { title: 'PSNR, dB (worse upwards)', isHigherBetter: true },
  worstSlopeError: { title: 'Worst slope error', isLogarithmic: true },
} satisfies Record<string, Measure>;

function plotOf(
  title: string,
  rows: readonly Row[],
  family: keyof typeof FAMILIES,
  measure: keyof typeof MEASURES,
): Plot {
  const designs = rows.map((row) => ({
    ...row,
    name: `${row[family]} ${row.parameters}`.trim(),
    family: row[family],
    gates: row.totalGates,
    value: row[measure],
    details: [
      `${withDecimals(row.psnr, 3)} dB, slope error ${withDecimals(row.worstSlopeError, 3)}; ${withDecimals(row.totalGates, 0)} gates`,
    ],
  }));
  return { title, designs, measure: MEASURES[measure], families: FAMILIES[family] };
}

function plotsOf(exploration: Exploration): Plot[] {
  const slopes = slopeRows(exploration);
  const predictors = predictorRows(exploration);
  const best = Math.max(...slopes.map(({ psnr }) => psnr));
  const closest = slopes.filter(({ psnr }) => psnr >= best - CLOSE_UP_DB);
  const crowded = closest.length > FEW_ROWS && closest.length < slopes.length;
  return [
    plotOf('Slope schemes: area against prediction error', slopes, 'scheme', 'psnr'),
    plotOf(`The same, within ${CLOSE_UP_DB} dB of the best`, crowded ? closest : [], 'scheme', 'psnr'),
    plotOf('Slope schemes: area against slope error', slopes, 'scheme', 'worstSlopeError'),
    plotOf('Point selections: area against prediction error', predictors, 'selection', 'psnr'),
  ].filter(({ designs }) => designs.length > 0);
}

function pageOf(exploration: Exploration, figures: readonly string[]): string {
  const conclusion = verdict(exploration);
  const body = [
    '<h1>CCLM designs: area against prediction error</h1>',
    element('p', describePicture(exploration)),
    ...figures,
    ...sectionsOf(exploration).flatMap((section) => [headingOf(section), tableOf(section, ({ pareto }) => pareto)]),
    ...(conclusion ? [element('p', conclusion)] : []),
    keyList(KEY),
  ];
  return htmlPage(`CCLM designs on ${exploration.picture.name}`, body, STYLE);
}

/** A page that needs no script and no other file, the same figures as JSON, and the first plot on its own. */
export async function explorationFiles(exploration: Exploration): Promise<FileSet> {
  const plots = plotsOf(exploration);
  const drawings = await Promise.all(plots.map(drawPlot));
  return {
    'cclm.html': pageOf(
      exploration,
      plots.map((plot, at) => figureOf(plot, drawings[at])),
    ),
    'cclm.json': `${JSON.stringify(exploration, null, 2)}\n`,
    'cclm.svg': `${drawings[0].svg}\n`,
  };
}
