import { pinoutOf } from '../../rtl-gen/kit/pinout.js';
import type { PinnedStream } from '../../rtl-gen/kit/slots.js';
import { chunks } from '../../support/arrays.js';
import { withScratchFolder } from '../../support/cache.js';
import { writeFiles } from '../../support/output.js';
import { Random } from '../../support/random.js';
import { runTool } from '../../support/tools.js';
import type { Hardware } from './build.js';
import { instanceLines } from './icarus.js';
import { ItemCodec, type Observed, type Traffic } from './items.js';
import type { BatchResult } from './simulator.js';
import { WordCodec } from './words.js';

/** Longer than any block works without a transfer. */
const IDLE_CYCLES = 2000;

/** Stops a design that gives items for ever: so many cycles for each item put in. */
const CYCLES_OF_AN_ITEM = 200;

export interface TraceOptions {
  /** The year of the language standard. */
  readonly generation?: 2005 | 2012;
  /** Gives the testbench a timescale, and lists it before or after the design. */
  readonly timescale?: 'before' | 'after';
  /** Each output stalls for one cycle, on the item of this number. */
  readonly stallAt?: number;
}

/** A stream at a rising clock edge. What is unknown is NaN. */
export interface Sample {
  readonly valid: number;
  readonly ready: number;
  readonly item: Observed;
}

function partnerLines(pinned: PinnedStream, reset: string, words: readonly string[], stallAt = -1): string[] {
  const { stream, valid, ready } = pinned;
  const { name } = stream;
  const { width, text } = new WordCodec(pinned);
  const counter = [
    `integer ${name}_next = 0;`,
    `always @(posedge clock) if (${reset} && ${valid} && ${ready}) ${name}_next <= ${name}_next + 1;`,
  ];
  if (stream.direction === 'output') {
    return [
      ...counter,
      `reg ${name}_waited = 0;`,
      `always @(posedge clock) ${name}_waited <= ${reset} && ${valid} && !${ready};`,
      `assign ${ready} = !(${name}_next == ${stallAt} && ${valid} && !${name}_waited);`,
    ];
  }
  return [
    ...counter,
    `reg [${width - 1}:0] ${name}_items [0:${words.length}];`,
    // The first item is there from time zero, with no event for a block to wake on.
    `reg [${width - 1}:0] ${name}_item = ${width}'h${words[0] ?? 'x'};`,
    words.length > 0 ? `initial $readmemh("${name}.hex", ${name}_items, 0, ${words.length - 1});` : '',
    `assign ${valid} = ${reset} && ${name}_next < ${words.length};`,
    `assign ${text} = ${name}_item;`,
    `always @(posedge clock) if (${valid} && ${ready}) ${name}_item <= ${name}_items[${name}_next + 1];`,
  ];
}

function testbench(hardware: Hardware, words: readonly string[][], stallAt?: number): string {
  const pinout = pinoutOf(hardware);
  const { clock, reset, streams } = pinout;
  const mostCycles = 10 * IDLE_CYCLES + CYCLES_OF_AN_ITEM * words.flat().length;
  const moves = streams.map(({ valid, ready }) => `${valid} && ${ready}`).join(' || ');
  return [
    'module testbench;',
    'reg clock = 0, reset_n = 0;',
    'integer idle = 0, cycle = 0;',
    ...instanceLines(hardware.top, pinout),
    `assign {${clock}, ${reset}} = {clock, reset_n};`,
    'always #5 clock = !clock;',
    'always @(posedge clock) begin',
    '  reset_n <= 1;',
    `  idle <= (${moves}) === 1 ? 0 : idle + 1;`,
    '  cycle <= cycle + 1;',
    `  if (idle == ${IDLE_CYCLES} || cycle == ${mostCycles}) $finish;`,
    ...streams.map(
      (one) => `  if (reset_n) $display("%b %b %b", ${one.valid}, ${one.ready}, ${new WordCodec(one).text});`,
    ),
    'end',
    ...streams.flatMap((pinned, at) => partnerLines(pinned, reset, words[at], stallAt)),
    'endmodule',
  ].join('\n');
}

/** Runs items at full rate in Icarus Verilog, and gives every stream's sample, by name, for each cycle after reset. */
export function traceCycles(
  hardware: Hardware,
  inputs: Traffic,
  { generation = 2005, timescale, stallAt }: TraceOptions = {},
): Promise<Record<string, Sample>[]> {
  const random = new Random(1);
  const codecs = pinoutOf(hardware).streams.map((pinned) => ({
    name: pinned.stream.name,
    items: new ItemCodec(pinned.stream),
    words: new WordCodec(pinned),
  }));
  const words = codecs.map(({ name, items, words }) => words.stimulus(items.encode(inputs[name] ?? []), random));
  const images = codecs.map(({ name }, at) => [`${name}.hex`, words[at].join('\n')]);
  const bench = (timescale ? '`timescale 1ns/1ps\n' : '') + testbench(hardware, words, stallAt);
  const design = Object.keys(hardware.files);
  const sources = timescale === 'after' ? [...design, 'testbench.v'] : ['testbench.v', ...design];
  const sample = (line: string, at: number): [string, Sample] => {
    const [{ name, items, words }, [valid, ready, bits]] = [codecs[at], line.split(' ')];
    const [item] = items.decode(Float64Array.from(words.parse(bits)), 1);
    return [name, { valid: Number(valid), ready: Number(ready), item }];
  };
  return withScratchFolder(async (cwd) => {
    writeFiles(cwd, { ...hardware.files, ...Object.fromEntries(images), 'testbench.v': bench });
    await runTool('iverilog', [`-g${generation}`, '-o', 'compiled', ...sources], { cwd, isConfined: true });
    const printed = (await runTool('vvp', ['-n', 'compiled'], { cwd, timeoutSeconds: 300 })).match(/^[01xz] .*/gm);
    return chunks(printed ?? [], codecs.length).map((lines) => Object.fromEntries(lines.map(sample)));
  });
}

/** The items that `traceCycles` sees on the outputs. An unknown valid counts as high. */
export async function runInIcarus(
  hardware: Hardware,
  inputs: Traffic,
  options?: Omit<TraceOptions, 'stallAt'>,
): Promise<Pick<BatchResult, 'outputs'>> {
  const cycles = await traceCycles(hardware, inputs, options);
  const names = hardware.circuit.streams.flatMap(({ name, direction }) => (direction === 'output' ? name : []));
  const given = (name: string): Observed[] => cycles.flatMap((one) => (one[name].valid === 0 ? [] : [one[name].item]));
  return { outputs: Object.fromEntries(names.map((name) => [name, given(name)])) };
}
