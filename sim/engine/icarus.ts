import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pinoutOf, pinsOf, type Pinout } from '../../rtl-gen/kit/pinout.js';
import { scratchFolder } from '../../support/cache.js';
import { InputError } from '../../support/errors.js';
import { checkWritten, writeFiles } from '../../support/output.js';
import { packagePath } from '../../support/paths.js';
import { Random } from '../../support/random.js';
import { toolFailure, tryTool } from '../../support/tools.js';
import { moduleFiles, type Hardware } from './build.js';
import { IDLE_CYCLE_LIMIT, type Driver, type DriverOptions, type Order, type Reply } from './driver.js';
import { HarnessProcess } from './harness-process.js';
import { WordCodec } from './words.js';

const REPLY = /pelgate replies ([-\d ]+)\n/;

/** Verilog that declares a wire for each port of a design, and instantiates it as `block`. */
export function instanceLines(top: string, pinout: Pinout): string[] {
  const pins = pinsOf(pinout);
  return [
    ...pins.map(({ name, width }) => `wire [${width - 1}:0] ${name};`),
    `${top} block (${pins.map(({ name }) => `.${name}(${name})`).join(', ')});`,
  ];
}

/** What harness/main.v includes to learn a design's ports. */
function bindingSource(top: string, pinout: Pinout): string {
  const partners = pinout.streams.map((pinned, at) => {
    const { width, text } = new WordCodec(pinned);
    const kind = pinned.stream.direction === 'input' ? 'source' : 'sink';
    return `pelgate_${kind} #(${at}, ${width}) partner${at} (${pinned.valid}, ${pinned.ready}, ${text});`;
  });
  return [
    ...instanceLines(top, pinout),
    `assign {${pinout.clock}, ${pinout.reset}} = {clock, reset_n};`,
    ...partners,
    `\`define EACH(step) ${partners.map((_, at) => `partner${at}.step;`).join(' ')}`,
    '',
  ].join('\n');
}

async function compile(cwd: string, hardware: Hardware, pinout: Pinout): Promise<void> {
  const { top, files } = hardware;
  writeFiles(join(cwd, 'rtl'), files);
  writeFiles(cwd, { 'binding.vh': bindingSource(top, pinout) });
  const sources = moduleFiles(hardware).map((name) => `rtl/${name}`);
  // Verilator reads an assertion in any file.
  const hasAssertion = Object.values(files).some((text) => /\bassert\s*\(/.test(text));
  const generation = hasAssertion || sources.some((name) => /\.sv$/i.test(name)) ? '-g2012' : '-g2005';
  const flags = [generation, '-Wportbind', '-I.', '-Irtl', '-s', 'pelgate', '-o', 'compiled'];
  const result = await tryTool('iverilog', [...flags, packagePath('sim/engine/harness/main.v'), ...sources], {
    cwd,
    isConfined: true,
  });
  // Icarus only warns of a port of another width, and of an input that nothing drives.
  const misfit = /binding\.vh:\d+: (?:warning|error): (.*port.*)/i.exec(result.stderr);
  if (misfit) throw new InputError(`module ${top} does not have the ports that these settings need: ${misfit[1]}`);
  if (result.status !== 0) throw toolFailure('iverilog', result);
}

function readWords(path: string, count: number): string[] {
  checkWritten(path);
  return readFileSync(path, 'latin1').split('\n', count);
}

/** Four states: registers power up unknown, and so is the data of an input that has no item on offer. */
export async function startIcarus(hardware: Hardware, options: DriverOptions): Promise<Driver> {
  const { seed, stalls, waveFile, coverageFile, plusArguments = [] } = options;
  if (coverageFile !== undefined) throw new InputError('--coverage needs --simulator verilator');
  const pinout = pinoutOf(hardware);
  const { folder, remove } = scratchFolder();
  await compile(folder, hardware, pinout).catch((error: unknown) => {
    remove();
    throw error;
  });
  const switches = [stalls ? ['+stalls'] : [], hardware.style?.reset === 'async' ? ['+async'] : []].flat();
  const paths = [`+folder=${folder}`, ...(waveFile ? [`+wave=${waveFile}`] : [])];
  const args = ['-n', join(folder, 'compiled'), `+seed=${seed}`, ...switches, ...paths, ...plusArguments];
  const process = new HarnessProcess('vvp', args);
  const random = new Random(seed);
  const codecs = pinout.streams.map((pinned) => new WordCodec(pinned));
  const isInput = (at: number): boolean => pinout.streams[at].stream.direction === 'input';

  const run = async ({ wave, breakWithin, drainCycles, streams }: Order): Promise<Reply> => {
    const items = streams.map(({ rows }, at) => [`${at}.items`, codecs[at].stimulus(rows, random).join('\n')]);
    writeFiles(folder, Object.fromEntries(items));
    const headers = streams.flatMap(({ wanted, limit, endColumn, continues }, at) => [
      wanted,
      limit,
      codecs[at].places[endColumn]?.low ?? -1,
      Number(continues),
    ]);
    const [, numbers] = await process.ask(
      [IDLE_CYCLE_LIMIT, Number(wave), breakWithin, drainCycles, ...headers].join(' '),
      REPLY,
    );
    const [outcome, culprit, cycles, latency, ...counts] = numbers.split(' ').map(Number);
    const given = counts.map((moved, at) => {
      const words = isInput(at) ? [] : readWords(join(folder, `${at}.items`), moved);
      return { moved, rows: Float64Array.from(words.flatMap((word) => codecs[at].parse(word))) };
    });
    return { outcome, culprit, cycles, latency, streams: given, complaint: process.complaint };
  };
  const close = async (): Promise<string | undefined> => {
    await process.close();
    remove();
    return process.complaint;
  };
  return { run, close };
}
