// The layout of what Verilator's harness logs of each cycle: a word of flags, the inputs, the outputs, and a mask of those.
import type { Pinout } from '../../../rtl-gen/kit/pinout.js';
import { times, total } from '../../../support/arrays.js';
import type { LoggedBit, Workload } from '../../../synth/power/workload.js';

export interface PortLog {
  readonly file: string;
  /** Only the first are logged. */
  readonly cycles: number;
}

type Layout = Pick<Workload, 'reset' | 'valids' | 'rowWords' | 'inputs' | 'outputs'>;

/** Each side opens with a word of handshakes, and each item starts on a word, as in verilator/wrapper.ts. */
export function portLogLayout({ reset, streams }: Pinout): Layout {
  const side = (direction: string, start: number): { bits: LoggedBit[]; end: number } => {
    const bits = streams.map(({ stream, valid, ready }, at) => ({
      port: stream.direction === direction ? valid : ready,
      bit: 0,
      at: start + at,
    }));
    let end = start + 32;
    for (const { pins } of streams.filter(({ stream }) => stream.direction === direction)) {
      const item = pins.flatMap(({ name, width }) => times(width, (bit) => ({ port: name, bit })));
      bits.push(...item.map((own, at) => ({ ...own, at: end + at })));
      end += 32 * Math.ceil(total(pins.map(({ width }) => width)) / 32);
    }
    return { bits, end };
  };
  const inputs = side('input', 32);
  const outputs = side('output', inputs.end);
  const outputBits = outputs.end - inputs.end;
  return {
    reset,
    valids: streams.flatMap(({ stream, valid }) => (stream.direction === 'input' ? valid : [])),
    rowWords: (outputs.end + outputBits) / 32,
    inputs: inputs.bits,
    outputs: outputs.bits.map((own) => ({ ...own, mattersAt: own.at + outputBits })),
  };
}
