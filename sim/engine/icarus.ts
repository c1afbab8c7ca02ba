import { isSigned, widthOf, type StreamPorts } from '../../rtl-gen/hdl/index.js';
import { chunks } from '../../support/arrays.js';
import { withScratchFolder } from '../../support/cache.js';
import { writeFiles } from '../../support/output.js';
import { runTool } from '../../support/tools.js';
import type { Hardware } from './build.js';
import { ItemCodec, type Item, type Traffic } from './items.js';
import type { BatchResult } from './simulator.js';

/** Longer than any block works without a transfer. */
const IDLE_CYCLES = 2000;

const portList = ({ fields }: StreamPorts): string =>
  Object.values(fields)
    .map(({ net }) => net.name)
    .reverse()
    .join(', ');

/** The range of each number in an item, lowest bits first. */
const lanesOf = ({ fields }: StreamPorts): { min: bigint; max: bigint }[] =>
  Object.values(fields).flatMap(({ net, lanes }) =>
    Array.from({ length: lanes?.count ?? 1 }, () => lanes?.element ?? net.range),
  );

/** Each item as a string of bits. */
function memoryRows(stream: StreamPorts, items: readonly Item[]): string[] {
  const ranges = lanesOf(stream);
  const bits = (value: number, lane: number): string => {
    const width = widthOf(ranges[lane]);
    return BigInt.asUintN(width, Number.isNaN(value) ? ranges[lane].min : BigInt(value))
      .toString(2)
      .padStart(width, '0');
  };
  const rows = chunks([...new ItemCodec(stream).encode(items)], ranges.length);
  return rows.map((row) => row.map(bits).reverse().join(''));
}

/** A number with an unknown bit becomes NaN, which matches nothing. */
function parseRow(stream: StreamPorts, bits: string): number[] {
  let end = bits.length;
  return lanesOf(stream).map((range) => {
    const text = bits.slice(end - widthOf(range), end);
    end -= text.length;
    return /[^01]/.test(text) ? NaN : parseInt(text, 2) - (isSigned(range) && text[0] === '1' ? 2 ** text.length : 0);
  });
}

function streamLines(stream: StreamPorts, rows: readonly string[]): string[] {
  const count = rows.length;
  const { name, valid, ready } = stream;
  if (stream.direction === 'output') {
    return [
      `assign ${ready.net.name} = 1;`,
      `always @(posedge clk_i) if (rst_ni && ${valid.net.name} !== 0) $display("${name} %b", {${portList(stream)}});`,
    ];
  }
  const width = lanesOf(stream).reduce((sum, range) => sum + widthOf(range), 0);
  return [
    `reg [${width - 1}:0] ${name}_items [0:${count}];`,
    `integer ${name}_next = 0;`,
    // The first item is there from time zero, with no event for a block to wake on.
    `reg [${width - 1}:0] ${name}_item = ${width}'b${rows[0] ?? 'x'};`,
    count > 0 ? `initial $readmemb("${name}.mem", ${name}_items, 0, ${count - 1});` : '',
    `assign ${valid.net.name} = rst_ni && ${name}_next < ${count};`,
    `assign {${portList(stream)}} = ${name}_item;`,
    `always @(posedge clk_i) if (${valid.net.name} && ${ready.net.name}) begin`,
    `  ${name}_next <= ${name}_next + 1;`,
    `  ${name}_item <= ${name}_items[${name}_next + 1];`,
    'end',
  ];
}

function testbench({ top, circuit }: Hardware, rows: Readonly<Record<string, string[]>>): string {
  const moves = circuit.streams.map(({ valid, ready }) => `${valid.net.name} && ${ready.net.name}`).join(' || ');
  return [
    'module testbench;',
    'reg clk_i = 0, rst_ni = 0;',
    'integer idle = 0;',
    ...circuit.ports.map(({ net }) => `wire [${widthOf(net.range) - 1}:0] ${net.name};`),
    `${top} block (.clk_i(clk_i), .rst_ni(rst_ni), ${circuit.ports.map(({ net }) => `.${net.name}(${net.name})`).join(', ')});`,
    'always #5 clk_i = !clk_i;',
    'always @(posedge clk_i) begin',
    '  rst_ni <= 1;',
    `  idle <= (${moves}) === 1 ? 0 : idle + 1;`,
    `  if (idle == ${IDLE_CYCLES}) $finish;`,
    'end',
    ...circuit.streams.flatMap((stream) => streamLines(stream, rows[stream.name])),
    'endmodule',
  ].join('\n');
}

export interface IcarusOptions {
  /** The year of the language standard. */
  readonly generation?: 2005 | 2012;
  /** Gives the testbench a timescale, and lists it before or after the design. */
  readonly timescale?: 'before' | 'after';
}

/**
 * Runs one batch at full rate in Icarus Verilog, a second opinion with four-state logic: registers power up unknown,
 * and so is the data of an input that has no item left.
 */
export function runInIcarus(
  hardware: Hardware,
  inputs: Traffic,
  { generation = 2005, timescale }: IcarusOptions = {},
): Promise<Pick<BatchResult, 'outputs'>> {
  const { streams } = hardware.circuit;
  return withScratchFolder(async (cwd) => {
    const rows = Object.fromEntries(
      streams.map((stream) => [stream.name, memoryRows(stream, inputs[stream.name] ?? [])]),
    );
    const images = Object.entries(rows).map(([name, own]) => [`${name}.mem`, own.map((row) => `${row}\n`).join('')]);
    const bench = (timescale ? '`timescale 1ns/1ps\n' : '') + testbench(hardware, rows);
    writeFiles(cwd, { ...hardware.files, ...Object.fromEntries(images), 'testbench.v': bench });
    const design = Object.keys(hardware.files);
    const sources = timescale === 'after' ? [...design, 'testbench.v'] : ['testbench.v', ...design];
    await runTool('iverilog', [`-g${generation}`, '-o', 'compiled', ...sources], { cwd });
    const printed = (await runTool('vvp', ['-n', 'compiled'], { cwd, timeoutSeconds: 300 }))
      .split('\n')
      .map((line) => line.split(' '));
    const outputs = streams
      .filter(({ direction }) => direction === 'output')
      .map((stream) => {
        const rows = printed.filter(([name]) => name === stream.name).map(([, bits]) => parseRow(stream, bits));
        return [stream.name, new ItemCodec(stream).decode(Float64Array.from(rows.flat()), rows.length)];
      });
    return { outputs: Object.fromEntries(outputs) as BatchResult['outputs'] };
  });
}
