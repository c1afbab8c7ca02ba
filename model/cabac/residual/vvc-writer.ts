import { total } from '../../../support/arrays.js';
import { flagOf, NO_BITS, NOT_CODED, riceCode, signsOf, writeLastPosition } from './coded-block.js';
import type { Code, CodedBlock, CodedSubBlock, Flag } from './coded-block.js';
import type { SubBlock } from './sub-blocks.js';
import {
  BINS_OF_A_POSITION,
  ESCAPE_BITS,
  geometryOf,
  LONGEST_PREFIX,
  RICE_PREFIXES,
  type VvcBlock,
} from './vvc-block.js';
import { GREATER_FLAGS, RICE } from './vvc-transform-skip.js';
import { NEXT_STATES, riceFor } from './vvc.js';

type Place = SubBlock['places'][number];

function remainderOf(value: number, rice: number): Pick<Code, 'ones' | 'isEnded' | 'suffix'> {
  const code = riceCode(value, rice, RICE_PREFIXES);
  if (code.ones < LONGEST_PREFIX) return code;
  const least = (2 ** (LONGEST_PREFIX - 5) + 4) << rice;
  return { ones: LONGEST_PREFIX, isEnded: false, suffix: { value: value - least, count: ESCAPE_BITS } };
}

/** The magnitude of the level at a distance from a place, or 0 outside the block. */
const magnitudeReader =
  ({ width, height }: VvcBlock, levels: ArrayLike<number>) =>
  ({ x, y }: Place, across = 0, down = 0): number =>
    x + across < 0 || x + across >= width || y + down < 0 || y + down >= height
      ? 0
      : Math.abs(levels[(y + down) * width + x + across]);

/** residual_coding(). `subBlocks` start at the one with the last position. */
export function writeVvc(block: VvcBlock, subBlocks: readonly SubBlock[], all: ArrayLike<number>): CodedBlock {
  const geometry = geometryOf(block);
  const read = magnitudeReader(block, all);
  const at = (place: Place, across = 0, down = 0): number =>
    block.dependentQuantization ? (read(place, across, down) + 1) >> 1 : read(place, across, down);
  const around = (place: Place): number =>
    total([at(place, 1, 0), at(place, 2, 0), at(place, 0, 1), at(place, 0, 2), at(place, 1, 1)]);
  const lastPlace = subBlocks[0].levels.findIndex(Boolean);
  let budget = geometry.budget;
  let state = 0;

  const coded = subBlocks.map(({ x, y, places, levels }, index): CodedSubBlock => {
    const flag = index > 0 && index < subBlocks.length - 1 ? flagOf(levels.some(Boolean)) : undefined;
    if (flag?.bin === 0) return { x, y, flag, ...NOT_CODED };
    const positions: Flag[][] = [];
    const codes: Code[] = [];
    const isInferred = (place: number): boolean =>
      place === levels.findIndex(Boolean) && (index === 0 || (flag !== undefined && place === levels.length - 1));
    for (let place = index === 0 ? lastPlace : 0; place < places.length; place++) {
      const magnitude = at(places[place]);
      if (budget >= BINS_OF_A_POSITION) {
        const flags = isInferred(place) ? [] : [flagOf(magnitude > 0)];
        if (magnitude > 0) flags.push(flagOf(magnitude > 1));
        if (magnitude > 1) flags.push(flagOf(magnitude & 1), flagOf(magnitude > 3));
        if (magnitude > 3)
          codes.push({
            place,
            isWhole: false,
            ...remainderOf((magnitude - 4) >> 1, riceFor(around(places[place]) - 20)),
          });
        positions.push(flags);
        budget -= flags.length;
      } else {
        const rice = riceFor(around(places[place]));
        const zero = (state < 2 ? 1 : 2) << rice;
        const value = magnitude === 0 ? zero : magnitude <= zero ? magnitude - 1 : magnitude;
        codes.push({ place, isWhole: true, ...remainderOf(value, rice) });
      }
      if (block.dependentQuantization) state = NEXT_STATES[2 * state + (magnitude & 1)];
    }
    return { x, y, flag, isCoded: true, positions, greater: [], codes, signs: signsOf(levels, block.signHiding) };
  });
  const { x, y } = subBlocks[0].places[lastPlace];
  const last = writeLastPosition([x, geometry.log2Width], [y, geometry.log2Height]);
  return { last, subBlocks: coded, signsFirst: false };
}

/** residual_ts_coding(). */
export function writeTransformSkip(
  block: VvcBlock,
  subBlocks: readonly SubBlock[],
  all: ArrayLike<number>,
): CodedBlock {
  const at = magnitudeReader(block, all);
  const mapped = (place: Place): number => {
    const magnitude = at(place);
    const larger = block.bdpcm ? 0 : Math.max(at(place, -1, 0), at(place, 0, -1));
    return magnitude === 0 ? 0 : magnitude === larger ? 1 : magnitude < larger ? magnitude + 1 : magnitude;
  };
  const firstCoded = subBlocks.findIndex(({ levels }) => levels.some(Boolean));
  let { budget } = geometryOf(block);
  /** Each position's flags, for as long as the budget lasts. */
  const pass = (values: readonly number[], flagsOf: (value: number, place: number) => Flag[]): Flag[][] => {
    const reached: Flag[][] = [];
    while (reached.length < values.length && budget >= BINS_OF_A_POSITION) {
      reached.push(flagsOf(values[reached.length], reached.length));
      budget -= reached[reached.length - 1].length;
    }
    return reached;
  };

  const coded = subBlocks.map(({ x, y, places, levels }, index): CodedSubBlock => {
    const flag = index === firstCoded && index === subBlocks.length - 1 ? undefined : flagOf(levels.some(Boolean));
    if (flag?.bin === 0) return { x, y, flag, ...NOT_CODED };
    const values = places.map(mapped);
    const positions = pass(values, (value, place) => [
      ...(place === values.length - 1 && place === values.findIndex(Boolean) ? [] : [flagOf(value > 0)]),
      ...(value > 0 ? [flagOf(levels[place] < 0), flagOf(value > 1)] : []),
      ...(value > 1 ? [flagOf(value & 1)] : []),
    ]);
    const greater = pass(values.slice(0, positions.length), (value) =>
      Array.from({ length: Math.min(value >> 1, GREATER_FLAGS) }, (_, j) => flagOf(value >= 2 * j + 4)),
    );
    const codes = levels.flatMap((level, place): Code[] => {
      if (place >= positions.length)
        return [
          { place, isWhole: true, ...remainderOf(Math.abs(level), RICE), sign: level ? Number(level < 0) : undefined },
        ];
      const base = place < greater.length ? 2 + 2 * GREATER_FLAGS : 2;
      return values[place] < base ? [] : [{ place, isWhole: false, ...remainderOf((values[place] - base) >> 1, RICE) }];
    });
    return { x, y, flag, isCoded: true, positions, greater, codes, signs: NO_BITS };
  });
  return { subBlocks: coded, signsFirst: false };
}
