import { join } from 'node:path';
import type { Command } from 'commander';
import { designOf } from '../sim/targets.js';
import { deliverables } from '../rtl-gen/manifest.js';
import { writeKits, type KitOptions } from '../sim/kit.js';
import { InputError } from '../support/errors.js';
import { withDrafts } from '../support/output.js';
import { framesOption } from './clip-options.js';
import { parseSeed, styledCommand, targetsFrom, type CommonOptions } from './options.js';
import { printReports } from './print.js';

interface Options extends CommonOptions, KitOptions {
  readonly out: string;
  readonly prefix?: string;
  readonly kit?: boolean;
}

async function generate(block: string | undefined, options: Options): Promise<void> {
  const misplaced = (['vectors', 'frames', 'seed'] as const).find((name) => options[name] !== undefined);
  if (misplaced && !options.kit) throw new InputError(`--${misplaced} needs --kit`);
  const targets = await targetsFrom(block, options);
  const designs = targets.map((target) => designOf(target, options.prefix ?? target.prefix));
  const written = await withDrafts(options.out, async (drafts) => {
    const kits = options.kit ? await writeKits(drafts, targets, designs, options) : [];
    return designs.map((design, index) => {
      const files = deliverables(design);
      drafts.writeAll(files);
      return [...Object.keys(files), ...(kits[index] ?? [])];
    });
  });
  const reports = designs.map(({ block, top, settings }, index) => {
    const files = written[index].map((name) => join(options.out, name));
    return { block: block.name, top, settings, files };
  });
  if (options.json) return printReports(block !== undefined, reports);
  for (const { block, top, files } of reports)
    console.log(`${block}: ${join(options.out, top)}.v and ${files.length - 1} more files`);
}

export function register(program: Command): void {
  styledCommand(program, 'gen', 'write Verilog, a file list, constraints and a manifest')
    .option('--out <dir>', 'where the files go', 'rtl')
    .option('--prefix <name>', 'put this before every module name, so that two variants can share a design')
    .option('--kit', 'also write a testbench that needs no Node, assertions, constants and a FuseSoC core')
    .option('--vectors <file...>', "the kit's stimulus: these vector files, clips or folders, in place of random cases")
    .addOption(framesOption())
    .option('--seed <n>', "seed of the kit's random stimulus; 1 by default", parseSeed)
    .action(generate);
}
