import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../../../../support/cache.js';
import { InputError, onFile } from '../../../../support/errors.js';
import { checkWritten, writeFiles } from '../../../../support/output.js';
import { packagePath } from '../../../../support/paths.js';
import { toolFailure, tryTool } from '../../../../support/tools.js';
import { orderNumbers, replyOf, streamNumbers } from '../driver.js';
import type { Build, Driver, DriverOptions, Order, Reply, Returned } from '../driver.js';
import { instanceLine, moduleFiles, wireLines } from '../hardware.js';
import { HarnessProcess } from '../harness-process.js';
import { hexLines, parseBinary } from '../words.js';

const REPLY = /pelgate replies ([-\d ]+)\n/;

export interface IcarusOptions {
  /** The year of the language standard. By default, the oldest that the files allow. */
  readonly generation?: 2005 | 2012;
  /** Lists the design before the harness, so that it does not inherit a timescale. */
  readonly isDesignFirst?: boolean;
  /** An item on offer may have no unknown bit, not even in a field that it does not use. */
  readonly wantsKnownItems?: boolean;
  /** Writes every stream's valid, ready and item to a file in each cycle. Each output stalls once, on item `stallAt`. */
  readonly samples?: { readonly file: string; readonly stallAt: number };
}

/** What main.v includes to learn a design's ports, and its first items. */
function bindingSource({ top, ports }: Build, first: Order): string {
  const partners = ports.streams.map((layout, at) => {
    const { isInput, valid, ready, text, width } = layout;
    const [item = 'x'] = hexLines(first.streams[at].rows, layout);
    const kind = isInput ? `source #(${at}, ${width}, ${width}'h${item})` : `sink #(${at}, ${width})`;
    return `pelgate_${kind} partner${at} (${valid}, ${ready}, ${text});`;
  });
  return [
    ...wireLines(ports),
    instanceLine(top, ports),
    `assign {${ports.clock}, ${ports.reset}} = {clock, reset_n};`,
    ...partners,
    `\`define EACH(step) ${partners.map((_, at) => `partner${at}.step;`).join(' ')}`,
    '',
  ].join('\n');
}

async function compile(cwd: string, build: Build, first: Order, options: IcarusOptions): Promise<void> {
  const { top, files } = build;
  writeFiles(join(cwd, 'rtl'), files);
  writeFiles(cwd, { 'binding.vh': bindingSource(build, first) });
  const design = moduleFiles(build).map((name) => `rtl/${name}`);
  // Verilator reads an assertion in any file.
  const hasAssertion = Object.values(files).some((text) => /\bassert\s*\(/.test(text));
  const { generation = hasAssertion || design.some((name) => /\.sv$/i.test(name)) ? 2012 : 2005 } = options;
  const flags = [`-g${generation}`, '-Wportbind', '-I.', '-Irtl', '-s', 'pelgate', '-o', 'compiled'];
  const harness = packagePath('sim/engine/simulators/icarus/main.v');
  const sources = options.isDesignFirst ? [...design, harness] : [harness, ...design];
  const result = await tryTool('iverilog', [...flags, ...sources], { cwd, isConfined: true });
  // Icarus only warns of a port of another width, and of an input that nothing drives.
  const misfit = /binding\.vh:\d+: (?:warning|error): (.*port.*)/i.exec(result.stderr);
  if (misfit) throw new InputError(`module ${top} does not have the ports that these settings need: ${misfit[1]}`);
  if (result.status !== 0) throw toolFailure('iverilog', result);
}

function launch(folder: string, { ports }: Build, options: DriverOptions & IcarusOptions): HarnessProcess {
  const { seed, stalls, wave, samples, wantsKnownItems, plusArguments = [] } = options;
  const switches = [
    [`+seed=${seed}`, `+folder=${folder}`],
    stalls ? ['+stalls'] : [],
    wantsKnownItems ? ['+known'] : [],
    ports.isAsync ? ['+async'] : [],
    wave ? [`+wave=${wave.file}`, `+from=${wave.from}`, `+to=${wave.to}`] : [],
    samples ? [`+samples=${samples.file}`, `+stall_at=${samples.stallAt}`] : [],
  ];
  return new HarnessProcess('vvp', ['-n', join(folder, 'compiled'), ...switches.flat(), ...plusArguments]);
}

/** A file that lost its end would hide a wrong item. */
function readReturned(path: string): Returned[] {
  checkWritten(path);
  const lines = readFileSync(path, 'latin1').trimEnd().split('\n');
  if (lines.pop() !== 'end') throw new InputError(`${path}: was not written whole; the disk may be full`);
  return lines.map((line) => {
    const fields = line.split(' ');
    const [stream, index, cycle] = fields.map(Number);
    const [actual, expected, mask] = fields.slice(3).map(parseBinary);
    return { stream, index, cycle, actual, expected: { words: expected.words, known: mask.words } };
  });
}

/** Four states: registers power up unknown, and so is the data of an input that has no item on offer. */
export function startIcarus(build: Build, options: DriverOptions & IcarusOptions): Driver {
  if (options.coverageFile !== undefined) throw new InputError('--coverage needs --simulator verilator');
  const { folder, remove } = scratchFolder();
  let process: HarnessProcess | undefined;

  const run = async (order: Order, meanwhile: () => void): Promise<Reply> => {
    if (!process) await compile(folder, build, order, options);
    process ??= launch(folder, build, options);
    order.streams.forEach(({ rows }, at) => {
      const path = join(folder, `${at}.items`);
      const lines = [...hexLines(rows, build.ports.streams[at]), ''];
      onFile(path, () => writeFileSync(path, lines.join('\n'), { flag: order.startsBatch ? 'w' : 'a' }));
    });
    const asked = process.ask([...orderNumbers(order), ...order.streams.flatMap(streamNumbers)].join(' '), REPLY);
    const [[, numbers]] = await Promise.all([asked, Promise.resolve().then(meanwhile)]);
    const reply = replyOf(numbers.split(' ').map(Number), readReturned(join(folder, 'returned')));
    return { ...reply, complaint: process.complaint };
  };
  const close = async (): Promise<string | undefined> => {
    await process?.close();
    remove();
    return process?.complaint;
  };
  return { run, close };
}
