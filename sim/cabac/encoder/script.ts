import { ContextSet } from '../../../model/cabac/context/golden.js';
import type { EncoderSettings } from '../../../model/cabac/encoder/settings.js';
import { ArithmeticEncoder } from '../../../model/cabac/encoder/golden.js';
import { LaneKind } from '../../../rtl-gen/cabac/encoder/streams.js';
import { total } from '../../../support/arrays.js';
import type { Case } from '../../engine/check/bench.js';
import { writeItems, type Writer } from '../../engine/check/columns.js';
import { formatItem, type Item } from '../../engine/check/items.js';
import { columnCase } from '../../engine/check/traffic.js';
import { flushes, initItem, packLanes, RESTORE_ITEM, SAVE_ITEM, writeSegment, type Lane } from './items.js';

/** The most output words of all ones that a carry can cross. */
export const runLimit = ({ runBits }: EncoderSettings): number => 2 ** runBits - 1;

/** More bits than the accumulator and a step hold. A carry crosses those without the run counter. */
const UNCOUNTED_BITS = 80;

/** A carry through so many words is lost for certain. Stimulus keeps clear of the few between this and the limit. */
export const fatalRun = (settings: EncoderSettings): number =>
  runLimit(settings) + 1 + Math.ceil(UNCOUNTED_BITS / (8 * settings.bytesPerCycle));

/** Builds a case an item at a time, running the model alongside and noting the corner cases that it passes. */
export class EncoderScript {
  readonly contexts: ContextSet;
  /** In bits, over the segments flushed so far. */
  longestCarry = 0;
  hasSaved = false;

  private encoder = new ArithmeticEncoder();
  private readonly items: Item[] = [];
  private readonly segments: { bytes: readonly number[]; lost: boolean }[] = [];
  private readonly corners = new Set<string>();
  private bins = 0;
  private contextBins = 0;
  private previous: readonly Lane[] = [];

  constructor(
    private readonly settings: EncoderSettings,
    sliceQp: number,
    initType: number,
  ) {
    this.contexts = new ContextSet(settings.standard, sliceQp, initType);
    this.init(sliceQp, initType);
  }

  init(sliceQp: number, initType: number): void {
    this.contexts.init(sliceQp, initType);
    this.command(initItem(sliceQp, initType), sliceQp < 0 ? 'negative QP' : undefined);
  }

  save(): void {
    this.contexts.save();
    this.hasSaved = true;
    this.command(SAVE_ITEM, this.previous.some(flushes) ? undefined : 'save in mid-segment');
  }

  restore(): void {
    this.contexts.restore();
    this.command(RESTORE_ITEM, 'restore');
  }

  /** One item, of at most `binsPerCycle` lanes. */
  code(lanes: readonly Lane[]): void {
    this.items.push(...packLanes(lanes, this.settings.binsPerCycle));
    const end = lanes.findIndex(flushes);
    const coded = end < 0 ? lanes : lanes.slice(0, end + 1);
    if (lanes.slice(coded.length).some(({ kind }) => kind !== LaneKind.codes.EMPTY))
      this.corners.add('lanes after a flush');
    if (this.previous.some(flushes)) this.corners.add('restart with the contexts kept');
    coded.forEach((lane, index) => this.codeLane(lane, coded.slice(0, index)));
    this.previous = coded;
    if (end >= 0) this.endSegment();
  }

  /** The last item must have flushed. */
  toCase(): Case {
    const { items, segments, bins, contextBins, corners, settings } = this;
    const bytes: Writer = function* (columns) {
      for (const own of segments) yield* writeSegment(columns, own.bytes, settings.bytesPerCycle, own.lost);
    };
    const size = items.length + total(segments.map((own) => own.bytes.length));
    return {
      ...columnCase({ inputs: { bins: writeItems(() => items) }, expected: { bytes }, size }),
      explain: () =>
        `${segments.length} segments from ${items.length} items, of which the first is ${formatItem(items[0])}`,
      units: bins,
      counts: { contextBins },
      corners,
    };
  }

  private command(item: Item, corner: string | undefined): void {
    this.items.push(item);
    this.previous = [];
    if (corner) this.corners.add(corner);
  }

  private codeLane({ kind, context = 0, value = 0, count = 0 }: Lane, before: readonly Lane[]): void {
    const { encoder, contexts, corners } = this;
    const isSame = (other: Lane): boolean => other.kind === kind && other.context === context;
    if (kind === LaneKind.codes.CONTEXT) {
      if (before.some(isSame)) corners.add('context repeated in one cycle');
      if (before.length === 3 && before.every(isSame)) corners.add('one context in four lanes');
      if (this.previous.some(isSame)) corners.add('context repeated in the next cycle');
      if (value % 2 !== contexts.mps(context) && contexts.lpsRange(context, encoder.range) < 8) {
        corners.add('six-bit renormalisation');
      }
      encoder.encode(contexts, context, value % 2);
      this.contextBins++;
    } else if (kind === LaneKind.codes.BYPASS) {
      if (count === 0) corners.add('empty bypass group');
      if (count === this.settings.bypassBins) corners.add('full bypass group');
      for (let bit = count - 1; bit >= 0; bit--) encoder.bypass((value >> bit) & 1);
    } else if (kind === LaneKind.codes.TERMINATE) encoder.terminate(value % 2);
    this.bins += kind === LaneKind.codes.BYPASS ? count : Number(kind !== LaneKind.codes.EMPTY);
  }

  private endSegment(): void {
    const { bytes, longestCarry } = this.encoder;
    const { bytesPerCycle } = this.settings;
    const wordsCrossed = Math.floor(longestCarry / (8 * bytesPerCycle));
    const lost = wordsCrossed >= fatalRun(this.settings);
    const reached = {
      'segment of a terminate bin alone': bytes.length === 2 && bytes[0] === 0xfe && bytes[1] === 0x80,
      'stop bit ends a word': bytes.length % bytesPerCycle === 0 && bytes[bytes.length - 1] % 2 === 1,
      'stop bit alone in a byte': bytes[bytes.length - 1] === 0x80,
      'segment ends in 0xFF': bytes[bytes.length - 1] === 0xff,
      'run of 0xFF with no carry': Buffer.from(bytes).includes(Buffer.alloc(3 * bytesPerCycle, 0xff)),
      'carry through a run of 0xFF': wordsCrossed >= 3 && !lost,
      'carry beyond the run limit': lost,
    };
    for (const [corner, hit] of Object.entries(reached)) if (hit) this.corners.add(corner);
    this.segments.push({ bytes, lost });
    this.longestCarry = Math.max(this.longestCarry, longestCarry);
    this.encoder = new ArithmeticEncoder();
  }
}

/** The run limit is simulated up to this many bits of counter. */
export const MOST_RUN_BITS_FILLED = 16;

export function encoderCorners({ binsPerCycle, wavefront, runBits }: EncoderSettings): string[] {
  return [
    'negative QP',
    'restart with the contexts kept',
    'context repeated in the next cycle',
    'six-bit renormalisation',
    'empty bypass group',
    'full bypass group',
    'segment of a terminate bin alone',
    'stop bit ends a word',
    'stop bit alone in a byte',
    'segment ends in 0xFF',
    'run of 0xFF with no carry',
    'carry through a run of 0xFF',
    ...(runBits <= MOST_RUN_BITS_FILLED ? ['carry beyond the run limit'] : []),
    ...(binsPerCycle > 1 ? ['context repeated in one cycle', 'lanes after a flush'] : []),
    ...(binsPerCycle > 2 ? ['one context in four lanes'] : []),
    ...(wavefront ? ['save in mid-segment', 'restore'] : []),
  ];
}
