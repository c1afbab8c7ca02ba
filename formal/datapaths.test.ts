// Each datapath that is built for speed or area, against the plain formula of its model, for every input.
import { describe, expect, test } from 'vitest';
import { EDGE_DIRECTIONS } from '../model/sao/tables.js';
import { generateDivider } from '../rtl-gen/cabac/encoder/cells.js';
import { prepareUpdate } from '../rtl-gen/cabac/encoder/update.js';
import { PROBABILITY_LOGIC, shiftIdxOf } from '../rtl-gen/cabac/probability.js';
import { splitProduct } from '../rtl-gen/cclm/predictor/tuned-mapping.js';
import { lineThrough } from '../rtl-gen/cclm/slope/intercept.js';
import { multiply } from '../rtl-gen/cclm/slope/multiply.js';
import { configure } from '../rtl-gen/configure.js';
import { between, bitLength, constant, flag, oneHot, pack, sint, sum, uint, upTo } from '../rtl-gen/hdl/index.js';
import { skipAdders } from '../rtl-gen/hdl/arithmetic/adders.js';
import { generateAdder, saoAdder } from '../rtl-gen/sao/adder/generator.js';
import { arithmeticOf } from '../rtl-gen/sao/estimator/arithmetic.js';
import { shareOfFixedCost } from '../rtl-gen/sao/estimator/choice.js';
import { pairTerms } from '../rtl-gen/sao/estimator/edge-class.js';
import { firstGainOf } from '../rtl-gen/sao/estimator/mean-offset.js';
import { withoutBias } from '../rtl-gen/sao/estimator/statistics.js';
import { times } from '../support/arrays.js';
import { proveEqual } from './equal.fixture.js';

// Co-simulation guards these in CI.
const SIGNOFF = { tags: 'signoff' };
const numbered = (name, count, range) => Object.fromEntries(times(count, (at) => [`${name}${at}`, range]));
const listOf = (inputs, name, count) => times(count, (at) => inputs[`${name}${at}`]);

const stepsOf = (m, pace) => ({ m, next() {}, carryOn() {}, beginsStage: () => false, ...pace });

// The exhaustive runs give a and k for every pair of spans, but only some points for each.
describe('cclm-slope', SIGNOFF, () => {
  test.each([
    ['row by row', { arithmetic: 'gates', stageDelay: 12 }, between(2, 8)],
    ['a tree and prefix adders', { arithmetic: 'gates', stageDelay: 1 }, between(0, 13)],
    [
      'a tree and chains cut at every bit',
      { arithmetic: 'operators', stageDelay: 1, beginsStage: () => true },
      between(2, 8),
    ],
  ])('the intercept, with %s', async (_, pace, k) => {
    const result = await proveEqual(
      { a: sint(5), k, luma: uint(10), chroma: uint(10) },
      (m, { a, k, luma, chroma }) => {
        const line = lineThrough(stepsOf(m, pace), { a, k }, { minY: luma, minC: chroma }, { intercept: 'low' });
        return [
          [line.b, chroma.sub(a.mul(luma).shr(k))],
          [line.k, k],
        ];
      },
    );
    expect(result).toBe('proved');
  });

  // 11 x 4 bits is vvc's at full size. SAT does not reach the 11 x 17 of two-table, whose rows and adders tuned.test.ts proves.
  describe.each([
    ['row by row', 12],
    ['in a tree', 1],
  ])('a product %s', (_, stageDelay) => {
    test.each([
      ['11 x 4', sint(11), between(8, 15), { offset: 512 }],
      ['7 x 7', sint(7), upTo(64), { offset: 72 }],
      ['7 x 7, to its low 10', sint(7), upTo(64), { offset: 72, bits: 10 }],
    ])('of %s bits', async (__, x, y, options) => {
      const result = await proveEqual({ x, y }, (m, { x, y }) => {
        const exact = x.mul(y).add(options.offset);
        const ours = multiply(stepsOf(m, { arithmetic: 'gates', stageDelay }), 'ours', x, y, options);
        return [[ours, options.bits ? exact.wrapSigned(options.bits) : exact]];
      });
      expect(result).toBe('proved');
    });
  });
});

describe('cclm-predictor', SIGNOFF, () => {
  test("the deep mapper's product in two halves", async () => {
    const result = await proveEqual({ a: sint(5), luma: uint(10) }, (m, { a, luma }) => [
      [splitProduct(m, 'ours', a, luma)(), a.mul(luma)],
    ]);
    expect(result).toBe('proved');
  });
});

// `prove` equates each pipeline with this combinational form.
describe('sao-adder', SIGNOFF, () => {
  test.each([
    [8, 16, 'gates', 7],
    [10, 4, 'gates', 31],
    [10, 4, 'operators', 31],
  ])('the outer lanes at %d bits, of %d, with %s', async (bitDepth, lanes, arithmetic, limit) => {
    const rows = ['above', 'row', 'below'];
    const ranges = {
      ...Object.assign({}, ...rows.map((name) => numbered(name, lanes + 2, uint(bitDepth)))),
      ...numbered('bypass', lanes, flag),
      ...numbered('offset', 4, between(-limit, limit)),
      ...{ kind: upTo(2), edgeClass: upTo(3), bandPosition: uint(5) },
    };
    const result = await proveEqual(ranges, (m, inputs) => {
      const { kind, edgeClass, bandPosition } = inputs;
      const window = rows.map((name) => listOf(inputs, name, lanes + 2));
      const offsets = listOf(inputs, 'offset', 4);
      const bypass = listOf(inputs, 'bypass', lanes);
      const block = m.instance('block', generateAdder(configure(saoAdder, { bitDepth, lanes, arithmetic, stages: 0 })));
      const [above, row, below] = window;
      block.window.send(1, { above, row, below, bypass, type: kind, edgeClass, bandPosition, offsets });
      block.result.ready.drive(1);
      return [0, lanes - 1].map((lane) => {
        const sample = row[lane + 1];
        const result = block.result.data.samples[lane];
        const sign = (other) => sample.gt(other).sub(sample.lt(other));
        const relief = ([dx, dy]) => sum(...[-1, 1].map((side) => sign(window[1 + side * dy][lane + 1 + side * dx])));
        const shape = m.select(`relief${lane}`, edgeClass, EDGE_DIRECTIONS.map(relief));
        const band = sample
          .shr(bitDepth - 5)
          .sub(bandPosition)
          .low(5);
        const takes = (at) =>
          kind
            .eq(1)
            .and(band.eq(at))
            .or(kind.eq(2).and(shape.eq([-2, -1, 1, 2][at])));
        const offset = oneHot(offsets.map((own, at) => [takes(at), own]));
        return [result, bypass[lane].mux(sample, sample.add(offset).clamp(uint(bitDepth)))];
      });
    });
    expect(result).toBe('proved');
  });
});

describe('cabac-encoder', SIGNOFF, () => {
  test.each(['hevc', 'vvc'])("a lane's range in %s, whatever the LPS range of each cell", async (standard) => {
    const logic = PROBABILITY_LOGIC[standard];
    const cells = 2 ** logic.cellBits;
    const ranges = { range: between(256, 510), isLps: flag, ...numbered('lps', cells, upTo(240)) };
    const result = await proveEqual(ranges, (m, inputs) => {
      const candidates = listOf(inputs, 'lps', cells);
      const lps = m.select('lps', inputs.range.shr(8 - logic.cellBits).low(logic.cellBits), candidates);
      // A lane without a bin has an LPS range of 0, and takes the MPS. The tables leave an MPS at least 128.
      const mps = m.wire('mps', inputs.range.sub(lps).low(9));
      const isLps = m.wire('takes_lps', inputs.isLps.and(lps.ge(2)));
      const left = m.wire('left', isLps.mux(lps, mps));
      const shift = m.wire('shift', constant(9).sub(bitLength(left)));
      const ours = m.call('ours', generateDivider(logic), {
        range: inputs.range.low(8),
        isLps,
        candidates: pack(candidates, uint(8)),
      });
      const pairs = [
        [ours.mps, mps],
        [ours.kept, left.shl(shift).low(8)],
        [ours.shift, shift],
      ];
      return pairs.map((pair) => pair.map((value) => mps.ge(128).mux(value, 0)));
    });
    expect(result).toBe('proved');
  });

  test("VVC's update of any context", async () => {
    const logic = PROBABILITY_LOGIC.vvc;
    const ranges = { index: upTo(377), state: logic.state, bin: flag };
    const result = await proveEqual(ranges, (m, { index, state, bin }) => {
      const update = prepareUpdate(m, m.loop('lane', 1), index, {
        standard: 'vvc',
        optimise: 'speed',
        binsPerCycle: 4,
      });
      return [[update(0, state, bin), logic.updated(m, 'plain', state, bin, shiftIdxOf('vvc', index))]];
    });
    expect(result).toBe('proved');
  });
});

describe('sao-estimator', SIGNOFF, () => {
  test('a sum of three terms, and the errors of a pair of lanes', async () => {
    const ranges = {
      ...numbered('term', 3, sint(32)),
      ...numbered('error', 2, uint(11)),
      ...numbered('member', 2, flag),
    };
    const result = await proveEqual(ranges, (m, inputs) => {
      const terms = listOf(inputs, 'term', 3);
      const errors = listOf(inputs, 'error', 2);
      const members = listOf(inputs, 'member', 2);
      const [pair] = pairTerms(m, members, { errors, pairErrors: [sum(...errors)] });
      return [
        [skipAdders.add(m, 'total', terms, uint(32), members[0]), sum(...terms, members[0]).low(32)],
        [pair, sum(...errors.map((error, lane) => members[lane].mux(error, 0)))],
      ];
    });
    expect(result).toBe('proved');
  });

  test.each(['operators', 'gates'])(
    "a total without its bias, and its first step's gain, with %s",
    async (arithmetic) => {
      const errorSum = between(-(2 ** 14) * 1023, 2 ** 14 * 1023);
      const result = await proveEqual(
        { errorSum, count: upTo(2 ** 14), shift: upTo(2) },
        (m, { errorSum: total, count, shift }) => {
          const biasedSum = m.wire('biased', total.add(count.shl(10)).low(25));
          const weight = m.wire('weight', count.shl(shift.shl(1)));
          return [
            [withoutBias(m, { count, biasedSum }, errorSum, { bitDepth: 10, arithmetic }), total],
            [
              firstGainOf(m, total, weight, shift, arithmeticOf({ arithmetic })),
              total.abs().shl(shift).shl(1).sub(weight),
            ],
          ];
        },
      );
      expect(result).toBe('proved');
    },
  );

  test.each([
    ['an edge class', 4, 7, 4],
    ['four bands', 21, 10, 9],
  ])('the fixed cost of %s', async (_, first, bins, crBins) => {
    const result = await proveEqual(
      { lambda: uint(20), isCr: flag, cbCost: sint(31) },
      (m, { lambda, isCr, cbCost }) => {
        const shares = times(4, (at) => {
          const named = {
            wire: (name, value) => m.wire(`${name}${at}`, value),
            rom: (name, ...rest) => m.rom(`${name}${at}`, ...rest),
          };
          return shareOfFixedCost(named, { nextIndex: constant(first + at), isCr, lambda }, cbCost);
        });
        return [[sum(...shares), isCr.mux(lambda.mul(crBins).add(cbCost), lambda.mul(bins))]];
      },
    );
    expect(result).toBe('proved');
  });
});
