import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { total } from '../../support/arrays.js';
import { ELEMENTS } from '../cabac/elements.js';
import { bitLength } from '../integer.js';
import { SLOTS } from './bin-reader.js';
import { readStream } from './stream.js';
import { expectedOf, streamBytes } from './streams.fixture.js';

async function unitsIn(name) {
  const units = [];
  const ctus = [];
  const tallies = [];
  const pictures = [];
  const consumer = () => ({ codingTreeUnit: (ctu) => ctus.push(ctu), codingUnit: (unit) => units.push(unit) });
  for await (const { slice } of readStream([streamBytes(name)], { consumers: { hevc: consumer, vvc: consumer } })) {
    if (slice) tallies.push(slice.data.tally);
    if (slice) pictures[slice.picture] = slice.info.format;
  }
  const count = (element, slot) =>
    total(tallies.map((tally) => tally[SLOTS.count * ELEMENTS[expectedOf(name).standard][element].id + slot]));
  const ones = (element) => count(element, SLOTS.context + 1);
  const bins = (element) => count(element, SLOTS.context) + ones(element) + count(element, SLOTS.bypass);
  return { units, ctus, pictures, ones, bins };
}

const areaOf = (blocks) => total(blocks.map(({ width, height }) => width * height));
const lies = (inner, outer) =>
  inner.x >= outer.x &&
  inner.y >= outer.y &&
  inner.x + inner.width <= outer.x + outer.width &&
  inner.y + inner.height <= outer.y + outer.height;
const countOf = (items, test) => items.filter(test).length;

describe.each([
  'hevc-coffee-ra-qp32.hevc',
  'hevc-hm-rext-422-rice-wpp.hevc',
  'hevc-hm-tiles-uneven-dependent.hevc',
  'vvc-coffee-ra-qp32.266',
  'vvc-screen-ts-bdpcm-ibc.266',
])('the units of %s', async (name) => {
  const { units, ctus, pictures, ones, bins } = await unitsIn(name);

  test('cover the pictures, as their parts cover them', () => {
    expect(ctus).toHaveLength(total(pictures.map(({ columns, rows }) => columns * rows)));
    expect(areaOf(units.filter(({ tree }) => tree !== 'chroma'))).toBe(areaOf(pictures));
    const isCovered = (unit, parts = []) =>
      parts.length === 0 || (areaOf(parts) === areaOf([unit]) && parts.every((part) => lies(part, unit)));
    expect(units.filter((unit) => !isCovered(unit, unit.transformUnits))).toEqual([]);
    expect(units.filter((unit) => !isCovered(unit, unit.predictionUnits))).toEqual([]);
  });

  test('keep the levels that an independent decoder read', () => {
    const blocks = units.flatMap(({ transformUnits }) => transformUnits.flatMap((own) => own.blocks)).filter(Boolean);
    const md5 = blocks.reduce((hash, { levels }) => hash.update(Int32Array.from(levels)), createHash('md5'));
    expect(md5.digest('hex')).toBe(expectedOf(name).levelsMd5);
  });

  test('have the motion that accounts for its bins', () => {
    const motions = units.flatMap((unit) => unit.predictionUnits ?? unit.motion ?? []);
    const lists = motions.flatMap((motion) => motion.lists ?? []);
    const sizes = lists.flatMap(({ differences }) => differences.flatMap(({ x, y }) => [Math.abs(x), Math.abs(y)]));
    const golombBins = total(sizes.filter((size) => size > 1).map((size) => 2 * bitLength(size) - 2));
    expect(lists.length).toBeGreaterThan(0);
    expect([
      countOf(units, ({ isSkipped }) => isSkipped),
      countOf(lists, ({ predictor }) => predictor === 1),
      sizes.length,
      countOf(sizes, (size) => size > 0),
      golombBins,
    ]).toEqual([
      ones('cu_skip_flag'),
      ones('mvp_lx_flag'),
      bins('abs_mvd_greater0_flag'),
      bins('mvd_sign_flag'),
      bins('abs_mvd_minus2'),
    ]);
  });
});
