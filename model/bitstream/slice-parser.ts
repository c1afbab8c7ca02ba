import { InputError } from '../../support/errors.js';
import { expGolomb, ONE_CONTEXT, truncatedUnary, TWO_CONTEXTS } from '../cabac/binarisations.js';
import type { ContextSet } from '../cabac/context/golden.js';
import { ArithmeticDecoder } from '../cabac/decoder/golden.js';
import { ELEMENTS, HEVC, VVC, type CommonElements, type Element } from '../cabac/elements.js';
import type { SplitNode } from '../cabac/split/contexts.js';
import { splitParser } from '../cabac/split/golden.js';
import { STANDARD_RULES } from '../cabac/split/settings.js';
import type { Split, SplitFlag } from '../cabac/split/tables.js';
import { startContexts, type ByteRun, type Start } from '../cabac/substream.js';
import type { SaoParameters } from '../sao/parameters.js';
import { parseSao, type CtuParameters } from '../sao/parser/golden.js';
import { BinLog, BinReader, SLOTS } from './bin-reader.js';
import type { CtuEdges } from './neighbours.js';
import type { CtuPlace, Detail, ResidualSpan, SliceData, SliceDetails, SliceInfo } from './slice.js';
import type { CodingTreeUnit, Position, QpSyntax, UnitConsumer } from './units.js';

const SPLIT_PARSERS = {
  hevc: splitParser({ standard: 'hevc', ...STANDARD_RULES }),
  vvc: splitParser({ standard: 'vvc', ...STANDARD_RULES }),
};
const VVC_SPLIT_ELEMENTS: Readonly<Record<SplitFlag, Element>> = {
  split: VVC.split_cu_flag,
  quad: VVC.split_qt_flag,
  direction: VVC.mtt_split_cu_vertical_flag,
  binary: VVC.mtt_split_cu_binary_flag,
};
const QP_DELTA_PREFIX = 5;
/** Blocks share arrays of so many levels, since an array for each would take longer to make than to fill. */
const LEVEL_STORE = 2 ** 16;

/** What outlasts a slice, for HEVC's dependent slice segments and to spare allocations. */
export interface Carried {
  readonly contexts: ContextSet;
  /** The latest parameters in each column of CTUs. */
  readonly saoRow: (readonly SaoParameters[])[];
}

/** The parse of one slice's data: its substreams, and the syntax that both standards share. */
export class SliceParser implements CtuEdges {
  readonly bins: BinReader;
  readonly mask: number;
  hasLeft = false;
  hasAbove = false;
  /** IsCuQpDeltaCoded and IsCuChromaQpOffsetCoded. */
  hasQpDelta = false;
  hasChromaQpOffset = false;

  /** What has been kept so far. */
  readonly details: SliceDetails | undefined;

  private readonly elements: CommonElements;
  private readonly keeps: Readonly<Record<'splits' | 'sao' | 'residuals', boolean>>;
  private ctu: CtuPlace = { x: 0, y: 0 };
  private ctus = 0;
  private blocks = 0;
  private levelStore = new Int16Array(0);
  private levelsKept = 0;
  private firstContexts: ContextSet | undefined;
  private substream = {
    start: 'init' as Start,
    from: 0,
    firstByte: 0,
    saveAfter: undefined as number | undefined,
    pcm: [] as ByteRun[],
  };

  constructor(
    readonly info: SliceInfo,
    private readonly data: Uint8Array,
    private readonly carried: Carried,
    private readonly keep: readonly Detail[],
  ) {
    this.elements = ELEMENTS[info.standard];
    this.mask = (1 << info.format.log2CtuSize) - 1;
    this.keeps = { splits: keep.includes('splits'), sao: keep.includes('sao'), residuals: keep.includes('residuals') };
    if (keep.length > 0)
      this.details = {
        log: new BinLog(data.length),
        bytes: data,
        units: [],
        substreams: [],
        ctus: [],
        splits: [],
        sao: [],
        residuals: [],
        exempt: [],
      };
    const tally = new Float64Array(SLOTS.count * Object.keys(this.elements).length);
    this.bins = new BinReader(new ArithmeticDecoder(data), carried.contexts, tally, this.details?.log);
  }

  /** The bins logged so far. */
  get logged(): number {
    return this.details?.log.length ?? 0;
  }

  /** Runs the whole syntax, and names the CTU in any error. */
  run(syntax: () => void): SliceData {
    const { decoder, tally } = this.bins;
    try {
      syntax();
      if (this.data.subarray(decoder.position >> 3).some(Boolean))
        throw new InputError('the slice ends before its data does');
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const { x, y } = this.ctu;
      const problem = decoder.overrun ? 'the slice data is cut short, or damaged' : error.message;
      throw new InputError(`CTU ${y * this.info.format.columns + x} (column ${x}, row ${y}): ${problem}`);
    }
    return { ctus: this.ctus, blocks: this.blocks, tally, details: this.details };
  }

  startSubstream(start: Start): void {
    const { decoder, contexts } = this.bins;
    const firstByte = this.ctus > 0 ? decoder.position >> 3 : 0;
    if (firstByte > 0) decoder.restart();
    startContexts(contexts, { ...this.info, start });
    this.firstContexts = this.details && contexts.copy();
    this.substream = { start, from: this.logged, firstByte, saveAfter: undefined, pcm: [] };
  }

  saveContexts(): void {
    this.bins.contexts.save();
    this.substream.saveAfter = this.logged - this.substream.from;
  }

  /** Follows a terminate bin of 1. */
  pcmBytes(length: number): Uint8Array {
    const { decoder } = this.bins;
    decoder.align();
    const first = decoder.position >> 3;
    if (this.details) this.substream.pcm.push({ at: first - this.substream.firstByte, length });
    decoder.position += 8 * length;
    decoder.restart();
    const samples = this.data.subarray(first, first + length);
    // Data that is cut short goes on with zeros, as it does for bins.
    return samples.length === length ? samples : Uint8Array.from({ length }, (_, at) => samples[at] ?? 0);
  }

  /** Reads the terminate bin that must come, unless it has been read. */
  endSubstream(element?: Element): void {
    const { decoder } = this.bins;
    if (element && !this.bins.terminate(element))
      throw new InputError(`${element.name} is 0: the slice data is damaged`);
    this.checkData();
    decoder.align();
    if (!this.details || !this.firstContexts) return;
    const { standard, sliceQp, initType } = this.info;
    const { firstByte, ...substream } = this.substream;
    const { log, substreams } = this.details;
    const ops = log.ops.subarray(substream.from, log.length);
    const bins = log.bins.subarray(substream.from, log.length);
    substreams.push({
      standard,
      sliceQp,
      initType,
      ...substream,
      contexts: this.firstContexts,
      bytes: this.data.subarray(firstByte, decoder.position >> 3),
      ops,
      bins,
    });
  }

  startCtu(x: number, y: number, hasLeft: boolean, hasAbove: boolean): void {
    this.checkData();
    this.ctu = { x, y };
    this.hasLeft = hasLeft;
    this.hasAbove = hasAbove;
    this.ctus++;
    this.details?.ctus.push({ x, y, from: this.logged });
  }

  sao(): CtuParameters | undefined {
    const { standard, format, saoLuma, saoChroma } = this.info;
    if (!saoLuma && !saoChroma) return undefined;
    const { ctu, logged: from, carried } = this;
    const scope = {
      standard,
      bitDepth: format.bitDepth,
      chromaBitDepth: format.chromaBitDepth,
      lumaEnabled: saoLuma,
      chromaEnabled: saoChroma,
      left: this.hasLeft ? carried.saoRow[ctu.x - 1] : undefined,
      up: this.hasAbove ? carried.saoRow[ctu.x] : undefined,
    };
    const parsed = parseSao(scope, (op, name) => this.bins.read(op, this.elements[name]));
    carried.saoRow[ctu.x] = parsed.params;
    if (this.keeps.sao) this.details?.sao.push({ ctu, from, to: this.logged, scope, ...parsed });
    return parsed;
  }

  exemptFromSao(x: number, y: number, size: number): void {
    if (this.keeps.sao) this.details?.exempt.push({ x, y, size });
  }

  split(node: SplitNode): Split {
    const from = this.logged;
    const split = SPLIT_PARSERS[this.info.standard](node, this.readSplitFlag);
    if (this.keeps.splits) this.details?.splits.push({ ctu: this.ctu, from, to: this.logged, node, split });
    return split;
  }

  /** Notes a block whose bins began at `from`. */
  countResidual(
    from: number,
    block: ResidualSpan['block'],
    x: number,
    y: number,
    levels: Int32Array,
    findings = 0,
    emptySubBlocks?: ResidualSpan['emptySubBlocks'],
  ): void {
    this.blocks++;
    if (!this.keeps.residuals) return;
    const kept = this.keepLevels(levels, block.width * block.height);
    const { ctu, logged: to } = this;
    this.details?.residuals.push({ ctu, from, to, block, x, y, findings, emptySubBlocks, levels: kept });
  }

  /** A copy in 16 bits, unless extended precision needs more. */
  keepLevels(levels: Int32Array, count: number): ResidualSpan['levels'] {
    if (this.levelsKept + count > this.levelStore.length)
      [this.levelStore, this.levelsKept] = [new Int16Array(LEVEL_STORE), 0];
    const kept = this.levelStore.subarray(this.levelsKept, (this.levelsKept += count));
    for (let at = 0; at < count; at++) {
      kept[at] = levels[at];
      if (kept[at] !== levels[at]) return levels.slice(0, count);
    }
    return kept;
  }

  /** Once in a quantization group. */
  cu_qp_delta(unit: QpSyntax): void {
    if (this.hasQpDelta) return;
    const { bins, elements } = this;
    let magnitude = truncatedUnary(bins, elements.cu_qp_delta_abs, QP_DELTA_PREFIX, TWO_CONTEXTS);
    if (magnitude === QP_DELTA_PREFIX) magnitude += expGolomb(bins, elements.cu_qp_delta_abs, 0);
    unit.qpDelta = this.withSign(elements.cu_qp_delta_sign_flag, magnitude);
    this.hasQpDelta = true;
  }

  /** Once in a quantization group. */
  cu_chroma_qp_offset(unit: QpSyntax, listLength: number): void {
    if (this.hasChromaQpOffset) return;
    const { bins, elements } = this;
    unit.chromaQpOffset = bins.bin(elements.cu_chroma_qp_offset_flag)
      ? 1 + truncatedUnary(bins, elements.cu_chroma_qp_offset_idx, listLength - 1, ONE_CONTEXT)
      : 0;
    this.hasChromaQpOffset = true;
  }

  mvd_coding(abs_mvd_minus2: (bins: BinReader) => number): Position {
    const { bins, elements } = this;
    const across = bins.bin(elements.abs_mvd_greater0_flag);
    const down = bins.bin(elements.abs_mvd_greater0_flag);
    const farAcross = across && bins.bin(elements.abs_mvd_greater1_flag);
    const farDown = down && bins.bin(elements.abs_mvd_greater1_flag);
    return {
      x: this.withSign(elements.mvd_sign_flag, farAcross ? 2 + abs_mvd_minus2(bins) : across),
      y: this.withSign(elements.mvd_sign_flag, farDown ? 2 + abs_mvd_minus2(bins) : down),
    };
  }

  /** The consumer, and before it one that keeps the units if those are wanted. */
  protected keeping<Ctu extends CodingTreeUnit, Unit>(
    consumer?: UnitConsumer<Ctu, Unit>,
  ): UnitConsumer<Ctu, Unit> | undefined {
    const kept = this.keep.includes('units') && this.details?.units;
    if (!kept) return consumer;
    return {
      codingTreeUnit(ctu) {
        kept.push({ ctu, units: [] });
        consumer?.codingTreeUnit(ctu);
      },
      codingUnit(unit) {
        kept[kept.length - 1].units.push(unit);
        consumer?.codingUnit(unit);
      },
    };
  }

  private withSign(flag: Element, magnitude: number): number {
    return magnitude > 0 && this.bins.bypass(flag) ? -magnitude : magnitude;
  }

  private readonly readSplitFlag = (op: number, flag: SplitFlag): number =>
    this.bins.read(op, this.info.standard === 'hevc' ? HEVC.split_cu_flag : VVC_SPLIT_ELEMENTS[flag]);

  private checkData(): void {
    if (this.bins.decoder.failed) throw new InputError('the slice data is damaged');
  }
}
