import { checkWritten } from '../../support/output.js';
import { buildSimulator, type Hardware } from './build.js';
import { writeCoverage } from './coverage.js';
import {
  ENDED_BY_DESIGN,
  IDLE_CYCLE_LIMIT,
  type Driver,
  type DriverOptions,
  type Order,
  type Reply,
} from './driver.js';
import { HarnessProcess } from './harness-process.js';
import { ItemCodec } from './items.js';

/** What registers and RAM hold at first, in Verilator's numbering. */
const POWER_UP = { zeros: 0, ones: 1, random: 2 };

function encode({ wave, breakWithin, drainCycles, streams }: Order): Float64Array[] {
  return [
    Float64Array.of(IDLE_CYCLE_LIMIT, Number(wave), breakWithin, drainCycles),
    ...streams.flatMap(({ wanted, limit, endColumn, continues, rows }) => [
      Float64Array.of(wanted, limit, endColumn, Number(continues)),
      rows,
    ]),
  ];
}

/** `strides` are the numbers in an item of each stream, and 0 for an input. */
function decode(reply: Float64Array, strides: readonly number[]): Reply {
  const [, outcome, culprit, cycles, latency] = reply;
  let at = 5;
  const streams = strides.map((stride) => {
    const moved = reply[at++];
    return { moved, rows: reply.subarray(at, (at += moved * stride)) };
  });
  return { outcome, culprit, cycles, latency, streams };
}

export async function startVerilator(hardware: Hardware, options: DriverOptions): Promise<Driver> {
  const { seed, stalls, waveFile = '', coverageFile, plusArguments = [] } = options;
  const program = await buildSimulator(hardware, { ...options, coverage: coverageFile !== undefined });
  const isAsync = Number(hardware.style?.reset === 'async');
  const launch = (powerUp: number, wave: string, counts: string): HarnessProcess =>
    new HarnessProcess(program, [seed, Number(stalls), powerUp, wave, counts, isAsync, ...plusArguments].map(String));
  // Coverage is counted in copies that get the same batches, and that power up with all zeros and with all ones.
  const counted = coverageFile === undefined ? [] : [POWER_UP.zeros, POWER_UP.ones];
  const countFiles = counted.map((powerUp) => `${coverageFile}.${powerUp}`);
  const processes = [
    launch(POWER_UP.random, waveFile, ''),
    ...counted.map((powerUp, at) => launch(powerUp, '', countFiles[at])),
  ];
  const [checked] = processes;
  const strides = hardware.circuit.streams.map((one) => (one.direction === 'input' ? 0 : new ItemCodec(one).stride));
  let answered = true;
  return {
    async run(order) {
      const request = encode(order);
      answered = false;
      const [reply] = await Promise.all(processes.map((process) => process.exchange(request)));
      answered = true;
      const decoded = decode(reply, strides);
      if (decoded.outcome !== ENDED_BY_DESIGN) return decoded;
      // Its message comes by another pipe than the reply, and is complete only once the program has ended.
      await checked.close();
      return { ...decoded, complaint: checked.lastWords };
    },
    async close() {
      const crash = (await Promise.all(processes.map((process) => process.close()))).find(Boolean);
      if (coverageFile !== undefined && answered) {
        if (crash) throw crash;
        countFiles.forEach(checkWritten);
        writeCoverage(coverageFile, countFiles, hardware);
      }
      return checked.complaint;
    },
  };
}
