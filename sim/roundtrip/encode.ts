import { searchTree } from '../../model/cabac/split/search.js';
import { ctuRegions, TreeWalker } from '../../model/cabac/split/trees.js';
import type { CodingTree, Partitioning, PlacedNode, Region } from '../../model/cabac/split/trees.js';
import { hevcStream, MAX_PCM_SIZE, MIN_UNIT_SIZE, type StreamFormat } from '../../model/bitstream/hevc/headers.js';
import { padPicture, quantise } from '../../model/bitstream/hevc/pcm.js';
import { writeSao } from '../../model/sao/parser/writer.js';
import type { CtuParameters, SaoScope } from '../../model/sao/parser/golden.js';
import { makePicture, type Picture } from '../../support/picture.js';
import { EntropyStage } from './entropy-stage.js';
import type { BlockUse } from './running-block.js';
import { ctbsOf } from '../sao/picture.js';
import { SaoStage } from './sao-stage.js';

/** Ways for a test to take the encoder's decisions. */
export interface Overrides {
  /** In place of the estimator. */
  parameters?(scope: SaoScope): CtuParameters;
  tree?(ctu: Region, limits: Partitioning): CodingTree;
  /** Whether a unit is flagged as lossless, in a stream that has the flag. */
  lossless?(unit: PlacedNode): boolean;
}

export interface Encoded {
  readonly stream: Buffer;
  /** The picture before SAO, and as the filter's RTL made it. */
  readonly before: Picture;
  readonly after: Picture;
  /** For each CTU. */
  readonly parameters: readonly CtuParameters[];
  readonly blocks: readonly BlockUse[];
}

/** It gives a photograph a mix of all unit sizes. */
const TREE_QP = 37;
const PROGRESS_STEPS = 10;

const crop = ({ planes }: Picture, to: Picture): Picture =>
  makePicture(to, (plane, x, y) => planes[plane].samples[y * planes[plane].width + x]);

/** Codes a picture as HEVC, with the simulated RTL doing the work of every block. */
export async function encodePicture(
  picture: Picture,
  format: StreamFormat,
  overrides: Overrides = {},
  onProgress?: (step: string) => void,
): Promise<Encoded> {
  const original = padPicture(picture);
  const before = quantise(original, format.pcmBits);
  const sao = new SaoStage(original, format);
  const entropy = new EntropyStage(before, format);
  const blocks = [...(overrides.parameters ? [] : [sao.estimator]), entropy.split, entropy.encoder, sao.filter];
  try {
    onProgress?.('Building the simulators');
    await Promise.all(blocks.map((block) => block.start()));
    const parameters = await codeCtus({ original, before, format, sao, entropy }, overrides, onProgress);
    const stream = hevcStream(format, entropy.sliceData);
    const uses = blocks.map(({ use }) => use);
    return { stream, before: crop(before, picture), after: crop(sao.filtered, picture), parameters, blocks: uses };
  } finally {
    await Promise.all(blocks.map((block) => block.close()));
  }
}

interface Job {
  readonly original: Picture;
  readonly before: Picture;
  readonly format: StreamFormat;
  readonly sao: SaoStage;
  readonly entropy: EntropyStage;
}

async function codeCtus(
  { original, before, format, sao, entropy }: Job,
  overrides: Overrides,
  onProgress?: (step: string) => void,
): Promise<CtuParameters[]> {
  const { width, height, bitDepth } = original;
  const { ctbSize, exempt } = format;
  const limits = { width, height, ctuSize: ctbSize, minQtSize: MIN_UNIT_SIZE, maxMttSize: 0, maxMttDepth: 0 };
  const ctus = ctuRegions(limits);
  const walker = new TreeWalker(limits);
  const slice = { standard: 'hevc', bitDepth, lumaEnabled: format.saoLuma, chromaEnabled: format.saoChroma } as const;
  const isExempt = (unit: PlacedNode): boolean =>
    exempt === 'pcm' || (exempt === 'lossless' && overrides.lossless?.(unit) === true);
  const chosen: CtuParameters[] = [];
  for (const [index, ctu] of ctus.entries()) {
    if (index % Math.ceil(ctus.length / PROGRESS_STEPS) === 0)
      onProgress?.(`Coding CTU ${index + 1} of ${ctus.length}`);
    const tree =
      overrides.tree?.(ctu, limits) ?? searchTree(original, ctu, limits, { qp: TREE_QP, maxUnitSize: MAX_PCM_SIZE });
    const nodes = Array.from(walker.nodes(tree), (node) => ({
      ...node,
      exempt: node.split === 'none' && isExempt(node),
    }));
    const ctbs = ctbsOf(
      before,
      ctu,
      nodes.filter((node) => node.exempt),
    );
    const left = ctu.x > 0 ? chosen[index - 1].params : undefined;
    const scope = { ...slice, left, up: chosen[index - Math.ceil(width / ctbSize)]?.params };
    chosen.push(overrides.parameters?.(scope) ?? (await sao.estimate(ctbs, scope)));
    await Promise.all([sao.apply(ctbs, chosen[index].params), entropy.addCtu(writeSao(scope, chosen[index]), nodes)]);
  }
  await entropy.finish();
  return chosen;
}
