import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { packagePath } from '../support/paths.js';
import type { Design } from './design.js';
import { describePort, isSigned, widthOf, type Circuit, type ResetStyle } from './hdl/index.js';
import { AXIS_NAMES } from './kit/axis-layout.js';
import { outerCircuit } from './kit/axis.js';
import { pinoutOf } from './kit/pinout.js';
import { styleSchema, type Style } from './style.js';

const FORMAT_VERSION = 1;

/** The part of a manifest that is read back. */
export const manifestSchema = z.object({
  formatVersion: z.literal(FORMAT_VERSION, { error: `this release reads format ${FORMAT_VERSION}` }),
  block: z.string(),
  prefix: z.string(),
  settings: z.record(z.string(), z.unknown()),
  ...styleSchema.shape,
});

/** One port of a top module. */
export interface PortInfo {
  readonly name: string;
  readonly direction: string;
  readonly width: number;
  readonly signed: boolean;
  readonly stream?: string;
  readonly description: string;
}

/** A circuit's ports, as `pelgate list` and the manifest show them. */
export function describePorts({ ports, streams, portNames }: Circuit, reset: ResetStyle = 'sync'): PortInfo[] {
  const clocking = { direction: 'input', width: 1, signed: false };
  return [
    { name: portNames.clock, ...clocking, description: 'Clock' },
    { name: portNames.reset, ...clocking, description: `${reset === 'sync' ? 'S' : 'As'}ynchronous reset, active low` },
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

/** A file in constraints/, with the clock's name in this style. */
export const readConstraints = (name: string, style?: Style): string =>
  readFileSync(packagePath('constraints', name), 'utf8').replaceAll('clk_i', style?.axis ? AXIS_NAMES.clock : '$&');

function describeWrapper(design: Design): object {
  const layout = pinoutOf(design).streams.flatMap(({ slots }) =>
    slots.map(({ port, pin, low, stride, lanes, bits, isMask }) => ({
      field: port.net.name,
      port: pin,
      low,
      bits,
      lanes,
      stride,
      mask: isMask,
    })),
  );
  return { top: design.top, ports: describePorts(outerCircuit(design), design.style.reset), layout };
}

/** All that `pelgate gen` writes for a design: Verilog, a file list, constraints and a manifest. */
export function deliverables(design: Design): Record<string, string> {
  const { block, name: top, prefix, settings, style, circuit, files, rams } = design;
  const sources = Object.keys(files);
  const manifest = {
    formatVersion: FORMAT_VERSION,
    block: block.name,
    top,
    prefix,
    settings,
    ...style,
    latencyCycles: circuit.latencyCycles,
    latency: circuit.latency,
    files: sources,
    ports: describePorts(circuit, style.reset),
    rams: style.memories === 'modules' ? rams : undefined,
    wrapper: style.axis ? describeWrapper(design) : undefined,
  };
  return {
    ...files,
    [`${top}.f`]: sources.map((name) => `${name}\n`).join(''),
    [`${top}.sdc`]: readConstraints('block.sdc', style),
    [`${top}.xdc`]: readConstraints('block.xdc', style),
    [`${top}.json`]: `${JSON.stringify(manifest, null, 2)}\n`,
  };
}
