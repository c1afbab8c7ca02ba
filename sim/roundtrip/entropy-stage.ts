import { firstContext, TERMINATE } from '../../model/cabac/context-tables.js';
import type { EncoderSettings } from '../../model/cabac/encoder/settings.js';
import type { SplitSettings } from '../../model/cabac/split/settings.js';
import type { PlacedNode } from '../../model/cabac/split/trees.js';
import { MIN_UNIT_SIZE, type StreamFormat } from '../../model/bitstream/hevc/headers.js';
import { pcmBytes } from '../../model/bitstream/hevc/pcm.js';
import type { CodedBin } from '../../model/sao/parser/writer.js';
import { cabacEncoder } from '../../rtl-gen/cabac/encoder/generator.js';
import { cabacSplit } from '../../rtl-gen/cabac/split/generator.js';
import { MAX_PICTURE_SIDE } from '../../support/picture-format.js';
import type { Picture } from '../../support/picture.js';
import { binItems, initItem, segmentsOf } from '../cabac/encoder/items.js';
import { nodeItems } from '../cabac/split/items.js';
import type { Item } from '../engine/check/items.js';
import { RunningBlock } from './running-block.js';

export interface CodedNode extends PlacedNode {
  /** A unit that SAO must leave alone. */
  readonly exempt: boolean;
}

const I_SLICE_INIT_TYPE = 0;
const PART_MODE = firstContext('hevc', 'part_mode');
const LOSSLESS = firstContext('hevc', 'cu_transquant_bypass_flag');

/** The split block and the encoder at work on one slice. */
export class EntropyStage {
  readonly split: RunningBlock<SplitSettings>;
  readonly encoder: RunningBlock<EncoderSettings>;
  /** The encoder's segments, with PCM bytes between them. */
  readonly sliceData: Uint8Array[] = [];

  constructor(
    private readonly reconstruction: Picture,
    private readonly format: StreamFormat,
  ) {
    const binariser = { role: 'binariser', neighbours: 'stored', maxWidth: MAX_PICTURE_SIDE } as const;
    this.split = new RunningBlock(cabacSplit, 'nodes', { standard: 'hevc', ...binariser });
    this.encoder = new RunningBlock(cabacEncoder, 'bins', { standard: 'hevc', wavefront: false });
  }

  /** Codes a CTU. It ends in PCM bytes, so the flag that says whether the slice goes on opens the next segment. */
  async addCtu(sao: readonly CodedBin[], nodes: readonly CodedNode[]): Promise<void> {
    const flags = await this.splitFlags(nodes);
    const tree = nodes.flatMap((node, at) => [...flags[at], ...(node.split === 'none' ? this.unitBins(node) : [])]);
    const units = nodes.filter(({ split }) => split === 'none');
    const segments =
      this.sliceData.length === 0
        ? await this.encode([...sao, ...tree], [initItem(this.format.sliceQp, I_SLICE_INIT_TYPE)])
        : await this.encode([{ op: TERMINATE, bin: 0 }, ...sao, ...tree]);
    units.forEach((unit, at) => this.sliceData.push(segments[at], pcmBytes(this.reconstruction, unit, this.format)));
  }

  async finish(): Promise<void> {
    this.sliceData.push(...(await this.encode([{ op: TERMINATE, bin: 1 }])));
  }

  private async splitFlags(nodes: readonly CodedNode[]): Promise<CodedBin[][]> {
    const inputs = { node: nodeItems(nodes, this.split.settings) };
    const { bins } = await this.split.run({ inputs, counts: { bins: nodes.length } }, nodes.length);
    return (bins as Record<string, number[]>[]).map(({ coded, context, value }) =>
      coded[0] ? [{ op: context[0], bin: value[0] }] : [],
    );
  }

  /** cu_transquant_bypass_flag, part_mode 2Nx2N and pcm_flag. */
  private unitBins({ width, exempt }: CodedNode): CodedBin[] {
    return [
      ...(this.format.exempt === 'lossless' ? [{ op: LOSSLESS, bin: Number(exempt) }] : []),
      ...(width === MIN_UNIT_SIZE ? [{ op: PART_MODE, bin: 1 }] : []),
      { op: TERMINATE, bin: 1 },
    ];
  }

  private async encode(coded: readonly CodedBin[], commands: readonly Item[] = []): Promise<Uint8Array[]> {
    const ops = coded.map(({ op }) => op);
    const bins = coded.map(({ bin }) => bin);
    const inputs = { bins: [...commands, ...binItems(ops, bins, this.encoder.settings)] };
    const counts = { bytes: coded.filter(({ op, bin }) => op === TERMINATE && bin === 1).length };
    return segmentsOf((await this.encoder.run({ inputs, counts, frameEnds: { bytes: 'last' } }, coded.length)).bytes);
  }
}
