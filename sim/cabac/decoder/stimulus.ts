import type { DecoderSettings } from '../../../model/cabac/decoder/settings.js';
import { times } from '../../../support/arrays.js';
import type { Random } from '../../../support/random.js';
import type { Case } from '../../engine/check/bench.js';
import { burst, randomSlice, saturation, storeCorners, tableSlices, tour, type Decision } from '../context/stimulus.js';
import { DecoderScript, type Step } from './script.js';

export const decoderCorners = (settings: DecoderSettings): string[] => [
  ...storeCorners(settings),
  'alternative 0',
  'alternative 1',
  'skip',
  'full bypass group',
  ...(settings.unaryBins > 1 ? ['unary run cut by its count', 'unary run ended by a 0'] : []),
  'offset at the foot of the LPS range',
  'offset just below the LPS range',
  'PCM bytes',
  'restart without bytes',
  'truncated',
  'illegal first offset',
  'bad stop bits',
  'bytes left over',
];

const END: Step = { type: 'end' };

const asSteps = (decisions: readonly Decision[]): Step[] =>
  decisions.map((decision) => ({ type: 'context', ...decision }));
const randomBytes = (count: number, random: Random): number[] => times(count, () => random.edgy(0, 255));

/** Anything but a context bin. */
function interlude({ bypassBins, unaryBins }: DecoderSettings, random: Random): Step[] {
  const ones = random.pick([0.5, 0.5, 0.5, 0, 1]);
  const group = (): Step => ({
    type: 'bypass',
    bins: times(random.chance(0.5) ? bypassBins : random.int(1, bypassBins), () => Number(random.chance(ones))),
  });
  const run = (): Step => {
    const count = random.int(1, unaryBins);
    const length = random.int(1, count);
    return { type: 'unary', count, bins: [...times(length - 1, () => 1), length < count ? 0 : random.int(0, 1)] };
  };
  if (unaryBins > 1 && random.chance(0.3)) return times(random.pick([1, 1, 2, 8]), run);
  if (random.chance(0.55)) return times(random.pick([1, 1, 2, 8]), group);
  if (random.chance(0.2)) return [{ type: 'pcm', bytes: randomBytes(random.pick([0, 1, 5]), random) }];
  return times(random.pick([1, 1, 6]), () => ({ type: random.pick(['continue', 'continue', 'skip'] as const) }));
}

function mixture(settings: DecoderSettings, bursts: number, random: Random): Step[] {
  return times(bursts, () => asSteps(burst(settings.standard, random)))
    .flat()
    .flatMap((step) => (random.chance(0.25) ? [...interlude(settings, random), step] : [step]));
}

/** The ways in which bytes go wrong. */
const DAMAGE: readonly ((bytes: readonly number[], random: Random) => number[])[] = [
  (bytes) => bytes.slice(0, -1),
  (bytes, random) => bytes.slice(0, random.int(1, bytes.length - 1)),
  (bytes, random) => [0xff, random.int(0, 255), ...bytes.slice(2)],
  (bytes, random) => [...bytes.slice(0, -1), bytes[bytes.length - 1] ^ (1 << random.int(0, 7))],
  (bytes, random) => [...bytes.slice(0, -1), bytes[bytes.length - 1] ^ (1 << random.int(0, 3))],
  (bytes, random) => [...bytes, ...randomBytes(random.int(1, 12), random)],
  (_, random) => randomBytes(random.int(1, 24), random),
];

/** Many short substreams on one set of contexts. They have no context bins, so damage to one spares the next. */
function damagedCase(settings: DecoderSettings, random: Random): Case {
  const script = new DecoderScript(settings, random, randomSlice(settings.standard, random));
  for (let count = 0; count < 30; count++) {
    const steps = [...times(random.int(0, 4), () => interlude(settings, random)).flat(), END];
    script.decode(steps, random.pick(DAMAGE)(script.encode(steps), random));
  }
  const sound = [...mixture(settings, 1, random), END];
  script.decode(sound, script.encode(sound));
  const last = [...mixture(settings, 2, random), END];
  const abandoned = random.chance(0.2) ? last.slice(0, random.int(0, last.length)) : last;
  return script.decode(abandoned, random.pick(DAMAGE)(script.encode(last), random)).toCase();
}

/** A row that saves on its way, and one that starts from the copy. Context 0 is updated just before each sweep. */
function wavefrontRows(settings: DecoderSettings, random: Random): Step[][] {
  const visit = (repeats: number): Step[] => asSteps(tour(settings.standard, repeats, random).reverse());
  // A save between bypass bins, after a 1, reads with the second alternative chosen and no context asked for.
  const one: Step = { type: 'bypass', bins: [1] };
  return [
    [...visit(1), one, { type: 'save' }, one, END],
    [{ type: 'restore' }, ...visit(2), { type: 'save' }, ...visit(1), END],
    [{ type: 'restore' }, ...visit(3), { type: 'restore' }, ...mixture(settings, 3, random), END],
  ];
}

export function* decoderCases(settings: DecoderSettings, random: Random): Generator<Case> {
  const { standard, wavefront } = settings;
  const slices = [...tableSlices(standard), ...times(24, () => randomSlice(standard, random))];
  for (const [index, slice] of slices.entries()) {
    const thorough = index < tableSlices(standard).length;
    const substreams = [
      [...asSteps(tour(standard, thorough ? 8 : 1, random)), ...mixture(settings, thorough ? 40 : 8, random), END],
      [...asSteps(saturation(standard, random)), END],
      ...(wavefront && index % 8 === 0 ? wavefrontRows(settings, random) : []),
    ];
    const script = new DecoderScript(settings, random, slice);
    for (const steps of substreams) script.decode(steps, script.encode(steps));
    yield script.toCase();
    yield damagedCase(settings, random);
  }
}
