import { basename, join } from 'node:path';
import { Option, type Command } from 'commander';
import { SELECTIONS } from '../model/cclm/predictor/settings.js';
import { explorationFiles } from '../explore/cclm/page.js';
import { exploreCclm, SWEEP_PARTS, type Exploration, type ExploreOptions } from '../explore/cclm/report.js';
import { describePicture, formatValue, sectionsOf, verdict, type Section } from '../explore/cclm/tables.js';
import { writeFiles } from '../support/output.js';
import { BUNDLED_PICTURES } from '../support/picture.js';
import { loadPicture, withPicture, type PictureOptions } from './picture-options.js';
import { printJson, printTable, withProgress } from './print.js';

type Options = PictureOptions & ExploreOptions & { out: string; json?: boolean };

function printSection({ title, note, columns, rows }: Section): void {
  console.log(`\n${title}. ${note}`);
  // Figures come with their own decimals, as text, so they are padded to stand to the right.
  const cells = columns.map((column) => {
    const texts = rows.map((row) => formatValue(column, row));
    const width = Math.max(column.head.length, ...texts.map(({ length }) => length));
    return column.decimals === undefined ? texts : texts.map((text) => text.padStart(width));
  });
  printTable(
    columns.map(({ head }) => head),
    rows.map((_, row) => cells.map((column) => column[row])),
  );
}

function printExploration(exploration: Exploration): void {
  console.log('To generate a row:');
  for (const { number, command } of exploration.rows) console.log(`${String(number).padStart(4)}  ${command}`);
  console.log(`\n${describePicture(exploration)}`);
  sectionsOf(exploration).forEach(printSection);
  console.log(`\n${verdict(exploration)}`);
}

export function register(explore: Command): void {
  withPicture(explore.command('cclm'))
    .description('compare slope schemes and point selections: prediction PSNR, slope error, table bits and gates')
    .addOption(new Option('--only <part...>', 'sweep only these schemes, or the selections').choices(SWEEP_PARTS))
    .addOption(
      new Option('--selection <name>', 'the points that the slope schemes get').choices(SELECTIONS).default('vvc'),
    )
    .option('--out <dir>', 'folder for the page, the JSON and the plot', join('build', 'explore'))
    .option('--json', 'print JSON')
    .action(async (file: string | undefined, options: Options) => {
      const { path, picture } = loadPicture(file, options, BUNDLED_PICTURES.coffee);
      const exploration = await withProgress((onProgress) =>
        exploreCclm(basename(path), picture, { ...options, onProgress }),
      );
      const files = await explorationFiles(exploration);
      writeFiles(options.out, files);
      if (options.json) return printJson(exploration);
      printExploration(exploration);
      console.log(
        `Wrote ${Object.keys(files)
          .map((name) => join(options.out, name))
          .join(', ')}`,
      );
    });
}
