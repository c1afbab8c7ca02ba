import { checkWritten } from '../../../../support/output.js';
import { writeCoverage } from '../../check/coverage.js';
import { orderNumbers, REPLY_NUMBERS, replyOf, streamNumbers } from '../driver.js';
import type { Build, Driver, DriverOptions, Order, Reply, Returned } from '../driver.js';
import type { StreamLayout } from '../hardware.js';
import { HarnessProcess } from '../harness-process.js';
import { wordsIn } from '../words.js';
import { registersInputs } from './wrapper.js';

/** What registers and RAM hold at first, in Verilator's numbering. */
const POWER_UP = { zeros: 0, ones: 1, random: 2 };

const encode = (order: Order): ArrayBufferView[] => [
  Float64Array.from(orderNumbers(order)),
  ...order.streams.flatMap((stream) => [Float64Array.from(streamNumbers(stream)), stream.rows]),
];

/** A reply starts with its own length. */
function decode(reply: Float64Array, streams: readonly StreamLayout[]): Reply {
  let at = 1;
  const next = (count: number): Float64Array => reply.subarray(at, (at += count));
  const numbers = [...next(REPLY_NUMBERS + streams.length)];
  const returned: Returned[] = [];
  while (at < reply.length) {
    const [stream, index, cycle] = next(3);
    const words = wordsIn(streams[stream]);
    returned.push({
      stream,
      index,
      cycle,
      actual: { words: next(words) },
      expected: { words: next(words), known: next(words) },
    });
  }
  return replyOf(numbers, returned);
}

export function startVerilator(build: Build, options: DriverOptions): Driver {
  const { seed, stalls, coverageFile, portLog = { file: '', cycles: 0 }, plusArguments = [] } = options;
  const { ports, program = '' } = build;
  const widths = ports.streams.map((stream) => (stream.isInput ? 1 : -1) * wordsIn(stream));
  const isRegistered = registersInputs(ports, coverageFile !== undefined);
  const launch = (powerUp: number, counts: string, wave = { file: '', from: 0, to: 0 }): HarnessProcess => {
    const modes = [seed, stalls, powerUp, ports.isAsync, isRegistered].map(Number);
    const files = [counts, wave.file, wave.from, wave.to, portLog.file, portLog.cycles];
    const args = [...modes, ...files, widths.length, ...widths, ...plusArguments];
    return new HarnessProcess(program, args.map(String));
  };
  // Coverage is counted in copies that get the same orders, and that power up with all zeros and with all ones.
  const counted = coverageFile === undefined ? [] : [POWER_UP.zeros, POWER_UP.ones];
  const countFiles = counted.map((powerUp) => `${coverageFile}.${powerUp}`);
  const checked = launch(POWER_UP.random, '', options.wave);
  const copies = counted.map((powerUp, at) => launch(powerUp, countFiles[at]));
  let answered = true;
  return {
    async run(order, meanwhile) {
      const request = encode(order);
      answered = false;
      const [reply] = await Promise.all([
        checked.exchange(request, meanwhile),
        ...copies.map((copy) => copy.exchange(request)),
      ]);
      answered = true;
      const decoded = decode(reply, ports.streams);
      if (decoded.outcome !== 'ended') return decoded;
      // Its message comes by another pipe than the reply, and is complete only once the program has ended.
      await checked.close();
      return { ...decoded, complaint: checked.lastWords };
    },
    async close() {
      const crash = (await Promise.all([checked, ...copies].map((process) => process.close()))).find(Boolean);
      if (coverageFile !== undefined && answered) {
        if (crash) throw crash;
        countFiles.forEach(checkWritten);
        writeCoverage(coverageFile, countFiles, build);
      }
      return checked.complaint;
    },
  };
}
