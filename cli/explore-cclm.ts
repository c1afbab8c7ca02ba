import { basename } from 'node:path';
import { Option, type Command } from 'commander';
import { SELECTIONS, type Selection } from '../model/cclm/predictor/settings.js';
import { runStudy } from '../explore/bd-rate/report.js';
import { gridAppendices } from '../explore/cclm/grid.js';
import { explorationFiles } from '../explore/cclm/page.js';
import { exploreCclm, SWEEP_PARTS } from '../explore/cclm/report.js';
import { cclmStudy, STUDY_PARTS } from '../explore/cclm/study.js';
import { describePicture, sectionsOf, verdict } from '../explore/cclm/tables.js';
import { InputError } from '../support/errors.js';
import { BUNDLED_PICTURES } from '../support/picture.js';
import {
  deliver,
  deliverRates,
  printCommands,
  printSection,
  withOutput,
  type OutputOptions,
} from './explore-output.js';
import { loadPicture, picturePaths, withPictures, type PictureOptions } from './picture-options.js';
import { withProgress } from './print.js';

interface Options extends PictureOptions, OutputOptions {
  readonly bdRate?: boolean;
  readonly gates: boolean;
  readonly only?: readonly (typeof STUDY_PARTS)[number][];
  readonly selection: Selection;
}

async function compareRates(files: readonly string[], options: Options): Promise<void> {
  const clips = picturePaths(files, options).map((file) => {
    const { path, picture } = loadPicture(file, options);
    return { name: basename(path), frames: [picture] };
  });
  const report = await withProgress((onProgress) => runStudy(cclmStudy(options), clips, { ...options, onProgress }));
  const appendices = gridAppendices(report);
  await deliverRates({ name: 'cclm-bd-rate', title: 'CCLM variants by BD-rate', appendices }, report, options);
}

async function comparePredictions(files: readonly string[], options: Options): Promise<void> {
  const foreign = options.only?.find((part) => !SWEEP_PARTS.some((own) => own === part));
  const refused =
    files.length > 1 ? 'more than one picture' : foreign ? `--only ${foreign}` : !options.gates && '--no-gates';
  if (refused) throw new InputError(`${refused} needs --bd-rate`);
  const only = options.only && SWEEP_PARTS.filter((part) => options.only?.includes(part));
  const { path, picture } = loadPicture(files[0], options, BUNDLED_PICTURES.coffee);
  const exploration = await withProgress((onProgress) =>
    exploreCclm(basename(path), picture, { ...options, only, onProgress }),
  );
  deliver(exploration, await explorationFiles(exploration), options, () => {
    printCommands(exploration.rows);
    console.log(`\n${describePicture(exploration)}`);
    sectionsOf(exploration).forEach(printSection);
    const conclusion = verdict(exploration);
    if (conclusion) console.log(`\n${conclusion}`);
  });
}

export function register(explore: Command): void {
  const command = withPictures(explore.command('cclm'), 'its first frame is used')
    .description('compare CCLM variants and their gates: by prediction PSNR on one picture, or by BD-rate on several')
    .option('--bd-rate', 'code the pictures with an intra coder, and compare bits at equal quality')
    .addOption(
      new Option('--only <part...>', 'compare only these slope schemes, or these families of variants').choices(
        STUDY_PARTS,
      ),
    )
    .addOption(
      new Option('--selection <name>', 'how the two points are chosen for the slope schemes')
        .choices(SELECTIONS)
        .default('vvc'),
    )
    .option('--no-gates', 'with --bd-rate: synthesize nothing');
  withOutput(command).action((files: string[], options: Options) =>
    (options.bdRate ? compareRates : comparePredictions)(files, options),
  );
}
