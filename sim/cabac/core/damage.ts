import { ContextSet } from '../../../model/cabac/context/golden.js';
import type { CoreSettings } from '../../../model/cabac/core/settings.js';
import { ArithmeticDecoder } from '../../../model/cabac/decoder/golden.js';
import { traceOf } from '../../../model/cabac/residual/coded-block.js';
import { parseResidual } from '../../../model/cabac/residual/golden.js';
import type { ResidualBlock } from '../../../model/cabac/residual/sub-blocks.js';
import { ParserCommand } from '../../../rtl-gen/cabac/core/streams.js';
import { LARGEST_MAGNITUDE } from '../../../rtl-gen/cabac/residual/streams.js';
import { times } from '../../../support/arrays.js';
import { InputError } from '../../../support/errors.js';
import type { Random } from '../../../support/random.js';
import type { Case } from '../../engine/check/bench.js';
import type { Item } from '../../engine/check/items.js';
import { randomSlice } from '../context/stimulus.js';
import { byteItems, commandItem, initItem } from '../decoder/items.js';
import { flaggedItems, highestCodes } from '../residual/illegal.js';
import { blockItem, parsedItems, written } from '../residual/items.js';
import { isLegalLevel, loneLevel, randomDescription, smallMixedBlock } from '../residual/stimulus.js';
import { SubstreamScript } from './script.js';

/** The inputs that make the core read these blocks from any bytes. */
export function blocksFrom(
  bytes: readonly number[],
  blocks: readonly ResidualBlock[],
  slice = { sliceQp: 30, initType: 0 },
): Case['inputs'] {
  const commands = blocks.map(() => ({ command: ParserCommand.codes.RESIDUAL }));
  return {
    bytes: byteItems(bytes),
    block: blocks.map(blockItem),
    request: [initItem(slice.sliceQp, slice.initType), commandItem('START'), ...commands, commandItem('FINISH')],
  };
}

/** Nothing, if the bins are not what a writer would make of their levels: the items then cannot be foretold. */
function readBlock(block: ResidualBlock, decoder: ArithmeticDecoder, contexts: ContextSet): Item[] | undefined {
  const bins: number[] = [];
  const wasFailed = decoder.failed;
  try {
    const { levels } = parseResidual(block, (op) => bins[bins.push(decoder.decode(contexts, op)) - 1]);
    if (!levels.some(Boolean) || !levels.every(isLegalLevel)) return undefined;
    const own = written(block, levels);
    if (traceOf(own.coded).bins.join('') !== bins.join('')) return undefined;
    return parsedItems(own, ({ last }) => (last || wasFailed === decoder.failed ? decoder.failed : undefined));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Blocks read from a few random bytes, until those run out. The levels are as if zeros followed, and are flagged. */
export function truncatedCase({ standard }: CoreSettings, random: Random): Case {
  for (;;) {
    const slice = randomSlice(standard, random);
    const bytes = [random.int(0, 0xfe), ...times(random.int(1, 12), () => random.int(0, 255))];
    const decoder = new ArithmeticDecoder(bytes);
    const contexts = new ContextSet(standard, slice.sliceQp, slice.initType);
    const blocks = times(3, () => randomDescription(standard, random));
    const levels = blocks.map((block) => readBlock(block, decoder, contexts));
    if (!decoder.failed || levels.includes(undefined)) continue;
    return {
      inputs: blocksFrom(bytes, blocks, slice),
      expected: { levels: levels.flat() as Item[] },
      units: 0,
      corners: ['truncated'],
    };
  }
}

const ILLEGAL_BLOCKS = 12;

/** Blocks with a level that is too high, each of which is flagged, and after each a sound one, which is not. */
export function illegalLevelsCase({ standard }: CoreSettings, random: Random): Case {
  const slice = randomSlice(standard, random);
  const script = new SubstreamScript({ standard, ...slice }, new ContextSet(standard, slice.sliceQp, slice.initType));
  // HEVC's model writes no magnitude above the largest.
  const excess = (): number => (standard === 'hevc' ? 0 : random.edgy(0, LARGEST_MAGNITUDE - 1));
  const lone = times(ILLEGAL_BLOCKS, () => loneLevel(standard, random, LARGEST_MAGNITUDE + excess()));
  const pairs = [...lone, ...highestCodes(standard, random)].map((own) => [own, smallMixedBlock(standard, random)]);
  for (const own of pairs.flat()) script.residual(own);
  const levels = pairs.flatMap(([illegal, sound]) => [
    ...flaggedItems(parsedItems(illegal, () => true)),
    ...parsedItems(sound, () => false),
  ]);
  const blocks = pairs.flat().map(({ block }) => block);
  const inputs = blocksFrom([...script.finish().bytes], blocks, slice);
  return { inputs, expected: { levels }, units: 0, corners: ['illegal level'] };
}
