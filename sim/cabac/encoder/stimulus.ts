import { BYPASS, contextCount, INIT_TYPES, MAX_QP, MIN_QP, TERMINATE } from '../../../model/cabac/context-tables.js';
import { ContextSet } from '../../../model/cabac/context/golden.js';
import { ArithmeticDecoder } from '../../../model/cabac/decoder/golden.js';
import type { EncoderSettings } from '../../../model/cabac/encoder/settings.js';
import { LaneKind } from '../../../rtl-gen/cabac/encoder/streams.js';
import { chunks, times } from '../../../support/arrays.js';
import type { Random } from '../../../support/random.js';
import type { Case } from '../../engine/check/bench.js';
import { toLanes, type Lane } from './items.js';
import { EncoderScript, fatalRun, MOST_RUN_BITS_FILLED, runLimit } from './script.js';

type Slice = [sliceQp: number, initType: number];

/** In words. Longer runs take too many cycles to try in every way. */
const SHORT_RUN = 255;

const FLUSH: Lane = { kind: LaneKind.codes.TERMINATE, value: 1 };

class EncoderStimulus {
  private readonly contexts: number;

  constructor(
    private readonly settings: EncoderSettings,
    private readonly random: Random,
  ) {
    this.contexts = contextCount(settings.standard);
  }

  /** Every kind of lane and command, on a few contexts, in several segments. */
  mixture(items: number): Case {
    const { random, settings } = this;
    const script = new EncoderScript(settings, ...this.slice());
    const pool = times(random.pick([1, 2, 3, 6, 40]), () => random.edgy(0, this.contexts - 1));
    const surprise = random.pick([0.01, 0.1, 0.5]);
    const bypassShare = random.pick([0, 0.1, 0.3, 0.9]);
    const flushShare = random.pick([0.002, 0.02, 0.3]);
    const lane = (): Lane => {
      if (random.chance(flushShare)) return { kind: LaneKind.codes.TERMINATE, value: this.withJunk(1) };
      if (random.chance(0.1))
        return { kind: random.pick([LaneKind.codes.EMPTY, LaneKind.codes.TERMINATE]), value: this.withJunk(0) };
      if (random.chance(bypassShare)) return this.bypassGroup();
      return this.contextBin(script, random.pick(pool), surprise);
    };
    for (let item = 0; item < items; item++) {
      script.code(times(settings.binsPerCycle, lane));
      if (!random.chance(2 / items)) continue;
      if (!settings.wavefront || random.chance(0.3)) script.init(...this.slice());
      else if (script.hasSaved && random.chance(0.7)) script.restore();
      else script.save();
    }
    script.code([FLUSH]);
    return script.toCase();
  }

  /** Every context in random order, `rounds` times. With wavefronts, the states go through the copy half way. */
  everyContext(slice: Slice, rounds: number): Case {
    const { random, settings } = this;
    const script = new EncoderScript(settings, ...slice);
    const surprises = times(this.contexts, () => random.pick([0.02, 0.2, 0.5, 0.5]));
    for (let round = 0; round < rounds; round++) {
      const order = times(this.contexts, (context) => [random.int(0, 2 ** 20), context]).sort(([a], [b]) => a - b);
      const lanes = order.map(([, context]) => this.contextBin(script, context, surprises[context]));
      this.codeAll(script, lanes);
      if (!settings.wavefront || rounds < 8 || round !== rounds >> 1) continue;
      script.save();
      script.init(...this.slice());
      script.restore();
    }
    script.code([FLUSH]);
    return script.toCase();
  }

  /** A segment with `words` words of 0x00 that a carry made, or of 0xFF that none reached. */
  run(words: number, filler: 0x00 | 0xff): Case {
    const { random, settings } = this;
    const { bytesPerCycle } = settings;
    const noise = (length: number): number[] => times(length, () => random.int(1, 0xfe));
    for (;;) {
      const tail = [...times(bytesPerCycle - 1, () => filler), filler ^ 1, ...noise(random.int(3, 6))];
      const bytes = noise(bytesPerCycle * random.int(2, 4)).concat(
        times(words * bytesPerCycle, () => filler),
        tail,
      );
      // Among context bins, low soon meets the value exactly, after which no carry is left to come.
      const script = this.spell(bytes, words > 4 ? 0 : 0.5);
      if (filler === 0xff || script.longestCarry >= 8 * words * bytesPerCycle) return script.toCase();
    }
  }

  slice(): Slice {
    const { random } = this;
    const sliceQp = random.chance(0.2) ? random.edgy(MIN_QP, -1) : random.edgy(0, MAX_QP[this.settings.standard]);
    return [sliceQp, random.int(0, INIT_TYPES - 1)];
  }

  /** The bins whose code starts with `bytes`, all but the last two or so, found by decoding them. */
  private spell(bytes: readonly number[], contextShare: number): EncoderScript {
    const { random, settings } = this;
    const slice = this.slice();
    const contexts = new ContextSet(settings.standard, ...slice);
    const decoder = new ArithmeticDecoder(bytes);
    const ops: number[] = [];
    const bins: number[] = [];
    while (decoder.position < 8 * bytes.length) {
      const op = ops.length < 3 || random.chance(contextShare) ? random.int(0, this.contexts - 1) : BYPASS;
      ops.push(op);
      bins.push(decoder.decode(contexts, op));
    }
    const script = new EncoderScript(settings, ...slice);
    this.codeAll(script, [...toLanes([...ops, TERMINATE], [...bins, 1], settings.bypassBins)]);
    return script;
  }

  private codeAll(script: EncoderScript, lanes: readonly Lane[]): void {
    for (const item of chunks(lanes, this.settings.binsPerCycle)) script.code(item);
  }

  private contextBin(script: EncoderScript, context: number, surprise: number): Lane {
    const bin = script.contexts.mps(context) ^ Number(this.random.chance(surprise));
    return { kind: LaneKind.codes.CONTEXT, context, value: this.withJunk(bin) };
  }

  private bypassGroup(): Lane {
    const { bypassBins } = this.settings;
    const count = this.random.chance(0.4) ? bypassBins : this.random.int(0, bypassBins);
    return { kind: LaneKind.codes.BYPASS, count, value: this.random.edgy(0, 2 ** bypassBins - 1) };
  }

  /** The bits above a single bin are to be ignored. */
  private withJunk(bin: number): number {
    return 2 * this.random.int(0, 2 ** (this.settings.bypassBins - 1) - 1) + bin;
  }
}

export function* encoderCases(settings: EncoderSettings, random: Random): Generator<Case> {
  const stimulus = new EncoderStimulus(settings, random);
  const limit = runLimit(settings);
  for (let count = 0; count < 24; count++) yield stimulus.mixture(250);
  yield stimulus.everyContext(stimulus.slice(), 32);
  for (const words of [0, 1, 2, 3, 3, 4, 7, 20, 70, SHORT_RUN].filter((length) => length <= limit)) {
    yield stimulus.run(words, 0x00);
    yield stimulus.run(words, 0xff);
  }
  for (let step = 0; step < 8 * INIT_TYPES; step++) {
    const sliceQp = Math.round((step * MAX_QP[settings.standard]) / (8 * INIT_TYPES - 1));
    yield stimulus.everyContext([sliceQp, step % INIT_TYPES], 2);
  }
  for (let count = 0; count < 40; count++) yield stimulus.mixture(500);
  if (settings.runBits > MOST_RUN_BITS_FILLED) return;
  yield stimulus.run(limit, 0x00);
  if (limit <= SHORT_RUN) yield stimulus.run(fatalRun(settings), 0xff);
  yield stimulus.run(fatalRun(settings), 0x00);
  yield stimulus.mixture(250);
}
