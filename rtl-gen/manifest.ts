import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { packagePath } from '../support/paths.js';
import type { Design } from './design.js';
import { describePort, isSigned, widthOf, type Circuit } from './hdl/index.js';

const FORMAT_VERSION = 1;

/** The part of a manifest that is read back. */
export const manifestSchema = z.object({
  formatVersion: z.literal(FORMAT_VERSION, { error: `this release reads format ${FORMAT_VERSION}` }),
  block: z.string(),
  prefix: z.string(),
  settings: z.record(z.string(), z.unknown()),
});

export interface PortInfo {
  readonly name: string;
  readonly direction: string;
  readonly width: number;
  readonly signed: boolean;
  readonly stream?: string;
  readonly description: string;
}

export function describePorts({ ports, streams }: Circuit): PortInfo[] {
  const clocking = { direction: 'input', width: 1, signed: false };
  return [
    { name: 'clk_i', ...clocking, description: 'Clock' },
    { name: 'rst_ni', ...clocking, description: 'Synchronous reset, active low' },
    ...ports.map((port) => {
      const stream = streams.find(({ valid, ready, fields }) =>
        [valid, ready, ...Object.values(fields)].includes(port),
      );
      const { name, kind, range } = port.net;
      const description = stream?.valid === port ? stream.doc : describePort(port);
      return {
        name,
        direction: kind,
        width: widthOf(range),
        signed: isSigned(range),
        stream: stream?.name,
        description,
      };
    }),
  ];
}

export const readConstraints = (name: string): string => readFileSync(packagePath('constraints', name), 'utf8');

/** All that `pelgate gen` writes for a design: Verilog, a file list, constraints and a manifest. */
export function deliverables({ block, top, prefix, settings, circuit, files }: Design): Record<string, string> {
  const sources = Object.keys(files);
  const manifest = {
    formatVersion: FORMAT_VERSION,
    block: block.name,
    top,
    prefix,
    settings,
    latencyCycles: circuit.latencyCycles,
    latency: circuit.latency,
    files: sources,
    ports: describePorts(circuit),
  };
  return {
    ...files,
    [`${top}.f`]: sources.map((name) => `${name}\n`).join(''),
    [`${top}.sdc`]: readConstraints('block.sdc'),
    [`${top}.xdc`]: readConstraints('block.xdc'),
    [`${top}.json`]: `${JSON.stringify(manifest, null, 2)}\n`,
  };
}
