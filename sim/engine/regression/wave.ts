// Makes a simulator's VCD into one that shows where to look.
import type { Failure } from '../check/tally.js';
import { CYCLE_PICOSECONDS, type WaveWindow } from '../simulators/driver.js';
import type { Place, StreamLayout } from '../simulators/hardware.js';

export const DEFAULT_WAVE_CYCLES = 2000;
export const MOST_WAVE_CYCLES = 50_000;
/** Unless the user has asked for a number of cycles, the earliest are dropped until the file is no larger. */
export const DEFAULT_WAVE_BYTES = 4_800_000;
const CYCLES_AFTER = 20;

/** The cycles up to a failure and a few more, or else the first. */
export function windowAround(cycle: number | undefined, cycles: number): Omit<WaveWindow, 'file'> {
  const to = cycle === undefined ? cycles - 1 : cycle + Math.min(CYCLES_AFTER, Math.floor(cycles / 2));
  return { from: Math.max(0, to - cycles + 1), to };
}

interface Moment {
  readonly time: number;
  /** Lines, each with its end. */
  changes: string;
}

interface Signal {
  readonly name: string;
  readonly width: number;
  /** In binary digits. */
  valueIn(cycle: number): string;
}

function expectedSignal({ stream, cycle, due = {} }: Failure, { key, lane, stride }: Place): Signal {
  const field = due[key];
  const value = typeof field === 'object' ? field[lane ?? 0] : field;
  const digits = value === undefined ? 'x' : BigInt.asUintN(stride, BigInt(value)).toString(2);
  const name = ['expected', stream, key.replace(/[A-Z]/g, '_$&').toLowerCase(), lane ?? []].flat().join('_');
  return { name, width: stride, valueIn: (now) => (now === cycle ? digits : 'x') };
}

function markers(failure: Failure | undefined, streams: readonly StreamLayout[]): Signal[] {
  const counter = { name: 'cycle', width: 48, valueIn: (now: number) => now.toString(2) };
  if (failure?.cycle === undefined) return [counter];
  const places = streams.find(({ name }) => name === failure.stream)?.places ?? [];
  return [
    counter,
    { name: 'mismatch', width: 1, valueIn: (now) => (now === failure.cycle ? '1' : '0') },
    ...places.map((place) => expectedSignal(failure, place)),
  ];
}

/** The commands that only bracket changes go, and so does all that follows the end of the window. */
function momentsOf(body: string): Moment[] {
  const changes = body.split('$dumpoff', 1)[0].replace(/^\$(?:comment[^]*?\$end|\w+).*\n/gm, '');
  const pieces = changes.split(/^#(\d+)\n/m);
  return pieces.flatMap((time, at) => (at % 2 === 1 ? { time: Number(time), changes: pieces[at + 1] } : []));
}

/** One moment with the last value of each signal. */
function folded(moments: readonly Moment[]): Moment {
  const values = new Map<string, string>();
  for (const line of moments.flatMap(({ changes }) => changes.split('\n'))) {
    if (line) values.set(line.includes(' ') ? line.slice(line.indexOf(' ') + 1) : line.slice(1), `${line}\n`);
  }
  return { time: moments[moments.length - 1].time, changes: [...values.values()].join('') };
}

const sizeOf = ({ time, changes }: Moment): number => `#${time}\n`.length + changes.length;

/** Drops what lies furthest before the failure; or, where there is none, the end. */
function trimmed(moments: readonly Moment[], room: number, keptFrom: number | undefined): readonly Moment[] {
  // Folded values may be longer than those at the start.
  let left = room - 3 * sizeOf(moments[0]);
  const fits = (moment: Moment): boolean => (left -= sizeOf(moment)) >= 0;
  if (keptFrom === undefined) return moments.filter((moment, at) => at === 0 || fits(moment));
  const first = moments.findLastIndex((moment) => !fits(moment) && moment.time <= keptFrom);
  return first <= 0 ? moments : [folded(moments.slice(0, first + 1)), ...moments.slice(first + 1)];
}

/** Adds the scope `pelgate`, with the number of the cycle, a mark on the failure and the item that was expected there. */
export function markWave(
  vcd: string,
  failure: Failure | undefined,
  streams: readonly StreamLayout[],
  mostBytes = Infinity,
): string {
  const [header, body = ''] = vcd.split(/\$enddefinitions\s+\$end\n/, 2);
  // Icarus counts in the finest precision that any file asks for.
  const [, count = '1', unit = 'ps'] = /\$timescale\s+(\d+)\s*([pf]s)/.exec(header) ?? [];
  const period = (CYCLE_PICOSECONDS * (unit === 'fs' ? 1000 : 1)) / Number(count);
  const signals = markers(failure, streams).map((signal, at) => ({ ...signal, code: `pelgate${at}`, value: '' }));
  const variables = signals.map(({ name, width, code }) => `$var wire ${width} ${code} ${name} $end\n`);
  const definitions = `${header}$scope module pelgate $end\n${variables.join('')}$upscope $end\n$enddefinitions $end\n`;
  const moments = momentsOf(body);
  for (const moment of moments) {
    for (const signal of signals) {
      const value = signal.valueIn(Math.floor(moment.time / period));
      if (value !== signal.value) moment.changes += `${signal.width > 1 ? `b${value} ` : value}${signal.code}\n`;
      signal.value = value;
    }
  }
  const keptFrom = failure?.cycle === undefined ? undefined : (failure.cycle - 1) * period;
  const kept = moments.length > 0 ? trimmed(moments, mostBytes - definitions.length, keptFrom) : [];
  return definitions + kept.map(({ time, changes }) => `#${time}\n${changes}`).join('');
}
