import { join } from 'node:path';
import type { Command } from 'commander';
import { designOf } from '../sim/targets.js';
import { deliverables } from '../rtl-gen/manifest.js';
import { buildKits } from '../sim/kit.js';
import { InputError } from '../support/errors.js';
import { writeFiles, type FileSet } from '../support/output.js';
import { parseSeed, styledCommand, targetsFrom, type CommonOptions } from './options.js';
import { printReports } from './print.js';

interface Options extends CommonOptions {
  readonly out: string;
  readonly prefix?: string;
  readonly kit?: boolean;
  readonly vectors?: readonly string[];
  readonly seed?: number;
}

async function generate(block: string | undefined, options: Options): Promise<void> {
  const misplaced = (['vectors', 'seed'] as const).find((name) => options[name] !== undefined);
  if (misplaced && !options.kit) throw new InputError(`--${misplaced} needs --kit`);
  const targets = await targetsFrom(block, options);
  const designs = targets.map((target) => designOf(target, options.prefix ?? target.prefix));
  const kits = options.kit ? await buildKits(targets, designs, options) : [];
  const fileSets = designs.map((design, index) => ({ ...deliverables(design), ...kits[index] }));
  writeFiles(options.out, Object.assign({}, ...fileSets) as FileSet);
  const reports = designs.map(({ block, top, settings }, index) => {
    const files = Object.keys(fileSets[index]).map((name) => join(options.out, name));
    return { block: block.name, top, settings, files };
  });
  if (options.json) return printReports(block !== undefined, reports);
  for (const { block, top, files } of reports)
    console.log(`${block}: ${join(options.out, top)}.v and ${files.length - 1} more files`);
}

export function register(program: Command): void {
  styledCommand(program, 'gen', 'write Verilog, a file list, constraints and a manifest')
    .option('--out <dir>', 'where the files go', 'rtl')
    .option('--prefix <name>', 'goes before every module name')
    .option('--kit', 'also write a testbench that needs no Node, assertions, constants and a FuseSoC core')
    .option('--vectors <file...>', "the kit's stimulus: these vector files, clips or folders, in place of random cases")
    .option('--seed <n>', "for the kit's random cases; 1 by default", parseSeed)
    .action(generate);
}
