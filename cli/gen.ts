import { join } from 'node:path';
import type { Command } from 'commander';
import { buildDesign } from '../rtl-gen/design.js';
import { deliverables } from '../rtl-gen/manifest.js';
import { writeFiles, type FileSet } from '../support/output.js';
import { blockCommand, targetsFrom, type CommonOptions } from './options.js';
import { printReports } from './print.js';

interface Options extends CommonOptions {
  readonly out: string;
  readonly prefix?: string;
}

async function generate(block: string | undefined, options: Options): Promise<void> {
  const targets = await targetsFrom(block, options);
  const designs = targets.map(({ bench, settings, prefix }) =>
    buildDesign(bench.block, settings, options.prefix ?? prefix),
  );
  const fileSets = designs.map(deliverables);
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
  blockCommand(program, 'gen', 'write Verilog, a file list, constraints and a manifest')
    .option('--out <dir>', 'where the files go', 'rtl')
    .option('--prefix <name>', 'goes before every module name')
    .action(generate);
}
