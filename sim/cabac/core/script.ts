import { TERMINATE } from '../../../model/cabac/context-tables.js';
import type { ContextSet } from '../../../model/cabac/context/golden.js';
import type { CoreSubstream, Structure } from '../../../model/cabac/core/golden.js';
import { ArithmeticEncoder } from '../../../model/cabac/encoder/golden.js';
import { traceOf } from '../../../model/cabac/residual/coded-block.js';
import type { ByteRun, Substream } from '../../../model/cabac/substream.js';
import type { Trace } from '../parser-protocol.js';
import type { WrittenBlock } from '../residual/items.js';

type Unplaced<S = Structure> = S extends Structure ? Omit<S, 'from' | 'to'> : never;

/** Makes a substream with the model's encoder, which moves `contexts` on. */
export class SubstreamScript {
  private readonly encoder = new ArithmeticEncoder();
  private readonly ops: number[] = [];
  private readonly bins: number[] = [];
  private readonly structures: Structure[] = [];
  private readonly pcm: ByteRun[] = [];
  private saveAfter: number | undefined;

  constructor(
    private readonly head: Pick<Substream, 'standard' | 'sliceQp' | 'initType' | 'start'>,
    private readonly contexts: ContextSet,
  ) {}

  plain({ ops, bins }: Trace): void {
    ops.forEach((op, at) => {
      this.encoder.encode(this.contexts, op, bins[at]);
      this.ops.push(op);
      this.bins.push(bins[at]);
    });
  }

  structure(structure: Unplaced, trace: Trace): void {
    const from = this.ops.length;
    this.plain(trace);
    this.structures.push({ ...structure, from, to: this.ops.length });
  }

  residual({ block, levels, coded, findings }: WrittenBlock): void {
    this.structure({ unit: 'residual', block, levels: Int32Array.from(levels), findings }, traceOf(coded));
  }

  rawBytes(bytes: readonly number[]): void {
    this.plain({ ops: [TERMINATE], bins: [1] });
    this.pcm.push({ at: this.encoder.bytes.length, length: bytes.length });
    for (const byte of bytes) this.encoder.rawByte(byte);
  }

  /** Once at most, and after a bin. */
  save(): void {
    this.contexts.save();
    this.saveAfter = this.ops.length;
  }

  finish(): CoreSubstream {
    this.plain({ ops: [TERMINATE], bins: [1] });
    const { head, structures, pcm, saveAfter } = this;
    const ops = Int16Array.from(this.ops);
    const bins = Uint8Array.from(this.bins);
    const bytes = Uint8Array.from(this.encoder.bytes);
    return { ...head, structures, pcm, saveAfter, ops, bins, bytes };
  }
}
