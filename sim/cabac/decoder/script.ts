import { ContextSet } from '../../../model/cabac/context/golden.js';
import type { DecoderSettings } from '../../../model/cabac/decoder/settings.js';
import { ArithmeticDecoder } from '../../../model/cabac/decoder/golden.js';
import { ArithmeticEncoder } from '../../../model/cabac/encoder/golden.js';
import { BinKind } from '../../../rtl-gen/cabac/decoder/streams.js';
import { times } from '../../../support/arrays.js';
import type { Random } from '../../../support/random.js';
import type { Case } from '../../engine/check/bench.js';
import { formatItem, type Item } from '../../engine/check/items.js';
import { binOf, CornerWatch, type Decision, type Slice } from '../context/stimulus.js';
import { answerValue, branchOf, byteItems, commandItem, decodeItem, initItem, type Alternative } from './items.js';

/** One thing in a substream. `pcm` is a terminate bin of 1, raw bytes and a restart; `end` is the last bin. */
export type Step =
  | ({ readonly type: 'context' } & Decision)
  | { readonly type: 'bypass'; readonly bins: readonly number[] }
  | { readonly type: 'unary'; readonly bins: readonly number[]; readonly count: number }
  | { readonly type: 'pcm'; readonly bytes: readonly number[] }
  | { readonly type: 'continue' | 'end' | 'skip' | 'save' | 'restore' };

function encodeSteps(contexts: ContextSet, steps: readonly Step[]): number[] {
  const encoder = new ArithmeticEncoder();
  for (const step of steps) {
    if (step.type === 'context') encoder.encode(contexts, step.context, binOf(contexts, step));
    else if (step.type === 'bypass' || step.type === 'unary') step.bins.forEach((bin) => encoder.bypass(bin));
    else if (step.type === 'save' || step.type === 'restore') contexts[step.type]();
    else if (step.type !== 'skip') encoder.terminate(Number(step.type !== 'continue'));
    if (step.type === 'pcm') step.bytes.forEach((byte) => encoder.rawByte(byte));
  }
  return encoder.bytes;
}

/** Writes a case as a parser would drive it, with the model's encoder making the bytes and its decoder the answers. */
export class DecoderScript {
  readonly watch: CornerWatch;
  private readonly encoding: ContextSet;
  private readonly bytes: Item[] = [];
  private readonly request: Item[] = [];
  private readonly answer: Item[] = [];
  /** For each answer, the position of its request. */
  private readonly asked: number[] = [];
  private units = 0;
  private contextBins = 0;
  /** Unknown at the start of a case, and after an illegal first offset. */
  private lastBin: number | undefined;
  /** From an illegal first offset to the end of its substream, only the error flag is defined. */
  private meaningless = false;

  constructor(
    private readonly settings: DecoderSettings,
    private readonly random: Random,
    slice: Slice,
  ) {
    const fresh = (): ContextSet => new ContextSet(settings.standard, slice.sliceQp, slice.initType);
    [this.encoding, this.watch] = [fresh(), new CornerWatch(fresh())];
    this.watch.init(slice);
    this.request.push(initItem(slice.sliceQp, slice.initType));
  }

  /** The bytes of a substream. The steps end with `end`. */
  encode(steps: readonly Step[]): number[] {
    return encodeSteps(this.encoding, steps);
  }

  /** Asks for the steps, until they run out or the bytes say that the substream ends. */
  decode(steps: readonly Step[], bytes: readonly number[]): this {
    const decoder = new ArithmeticDecoder(bytes);
    this.bytes.push(...byteItems(bytes));
    this.started(decoder);
    for (const step of steps) if (!this.step(decoder, step)) break;
    this.request.push(commandItem('FINISH'));
    if (this.meaningless) [this.meaningless, this.lastBin] = [false, undefined];
    this.watch.note('truncated', decoder.failed && decoder.overrun);
    this.watch.note('bytes left over', decoder.position + 32 < 8 * bytes.length);
    return this;
  }

  toCase(): Case {
    const { bytes, request, answer, asked, units, contextBins, watch } = this;
    const explain = (_: string, index: number): string =>
      `request ${asked[index]}: ${formatItem(request[asked[index]] ?? {})}`;
    return {
      inputs: { bytes, request },
      expected: { answer },
      units,
      counts: { contextBins },
      corners: watch.corners,
      explain,
    };
  }

  private started(decoder: ArithmeticDecoder): void {
    this.request.push(commandItem('START'));
    this.meaningless ||= decoder.offset >= decoder.range;
    this.watch.note('illegal first offset', this.meaningless);
  }

  /** Says whether the substream goes on. */
  private step(decoder: ArithmeticDecoder, step: Step): boolean {
    const { watch } = this;
    if (step.type !== 'context') watch.pause();
    switch (step.type) {
      case 'save':
      case 'restore':
        watch.copy(step.type);
        this.request.push(commandItem(step.type === 'save' ? 'SAVE' : 'RESTORE'));
        return true;
      case 'context': {
        const { context } = step;
        const lpsRange = watch.contexts.lpsRange(context, decoder.range);
        watch.note('offset at the foot of the LPS range', decoder.offset === decoder.range - lpsRange);
        watch.note('offset just below the LPS range', decoder.offset === decoder.range - lpsRange - 1);
        const bin = decoder.decision(watch.contexts.mps(context), lpsRange);
        watch.update(context, bin);
        this.ask({ kind: BinKind.codes.CONTEXT, context }, [bin], decoder);
        return true;
      }
      case 'bypass': {
        const count = step.bins.length;
        watch.note('full bypass group', count === this.settings.bypassBins);
        this.ask(
          { kind: BinKind.codes.BYPASS, count },
          times(count, () => decoder.bypass()),
          decoder,
        );
        return true;
      }
      case 'unary': {
        const bins: number[] = [];
        while (bins.length < step.count && bins.at(-1) !== 0) bins.push(decoder.bypass());
        watch.note(bins.at(-1) ? 'unary run cut by its count' : 'unary run ended by a 0');
        this.ask({ kind: BinKind.codes.UNARY, count: step.count }, bins, decoder);
        return true;
      }
      case 'skip':
        watch.note('skip');
        this.ask({ kind: BinKind.codes.SKIP }, [], decoder);
        return true;
      default:
        return this.terminate(decoder, step);
    }
  }

  private terminate(decoder: ArithmeticDecoder, step: Step): boolean {
    const sound = !decoder.failed && !decoder.overrun;
    const bin = decoder.terminate();
    this.ask({ kind: BinKind.codes.TERMINATE }, [bin], decoder);
    this.watch.note('bad stop bits', sound && decoder.failed);
    if (bin === 0 || step.type !== 'pcm') return bin === 0;
    this.watch.note(step.bytes.length > 0 ? 'PCM bytes' : 'restart without bytes');
    step.bytes.forEach(() => this.expect(commandItem('RAW'), decoder.rawByte(), decoder));
    decoder.restart();
    this.started(decoder);
    return true;
  }

  /** The alternative that will not be taken is random, or a near miss of the one that will. */
  private ask(wanted: Alternative, bins: readonly number[], decoder: ArithmeticDecoder): void {
    const lane = this.meaningless ? undefined : this.lastBin;
    const nearMiss = wanted.context === undefined ? wanted : { ...wanted, context: wanted.context & ~1 };
    const other = lane === undefined ? wanted : this.random.chance(0.2) ? nearMiss : undefined;
    if (lane !== undefined) this.watch.note(`alternative ${lane}`);
    this.expect(
      lane ? decodeItem(other, wanted) : decodeItem(wanted, other),
      answerValue(wanted, bins),
      decoder,
      branchOf(wanted, bins, this.settings.unaryBins),
    );
    this.lastBin = bins.at(-1) ?? this.lastBin;
    this.units += bins.length;
    if (wanted.kind === BinKind.codes.CONTEXT) this.contextBins++;
  }

  private expect(request: Item, value: number, { failed }: ArithmeticDecoder, more: Item = {}): void {
    this.asked.push(this.request.push(request) - 1);
    this.answer.push({ ...(!this.meaningless && { value, ...more }), error: failed });
  }
}
