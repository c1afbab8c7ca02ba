import { describe, expect, test } from 'vitest';
import { averageDesign, handWrittenAverage } from '../sim/engine/check/average.fixture.js';
import { Random } from '../support/random.js';
import { chooseFaults, describeFault } from './faults.js';
import { checkEquivalence } from './miter.js';
import { synthesizeNetlist } from './netlist.js';
import { exposeSites, SITE_KINDS } from './sites.js';

test.each([
  { sizes: [700, 200, 100], count: 200, shares: [140, 40, 20] },
  { sizes: [9000, 995, 5], count: 100, shares: [89, 10, 1] },
  { sizes: [90, 10, 0], count: 10, shares: [9, 1, 0] },
  { sizes: [5, 2, 1], count: 200, shares: [5, 2, 1] },
  { sizes: [5, 2, 1], count: 1, shares: [1, 0, 0] },
])('$count faults on $sizes sites are shared as $shares', ({ sizes, count, shares }) => {
  const sites = SITE_KINDS.flatMap((kind, index) => Array.from({ length: sizes[index] }, () => ({ kind })));
  const chosen = [...new Set(chooseFaults(sites, count, new Random(1)).map(({ site }) => site))];
  expect(SITE_KINDS.map((kind) => chosen.filter((site) => site.kind === kind).length)).toEqual(shares);
});

describe('the equivalence check', () => {
  // `b` is at most 250, so `unlawful` stays low, and bit 1 of the RAM never shows.
  const design = handWrittenAverage(`
    reg unlawful;
    reg [1:0] words [0:3];
    wire [1:0] word = words[pair_b_i[1:0]];
    reg shown;
    always @(posedge clk_i) begin
      unlawful <= rst_ni & pair_valid_i & (&pair_b_i);
      if (pair_valid_i) words[pair_a_i[1:0]] <= pair_a_i[3:2];
      shown <= word[0] ^ (word[1] & unlawful & rst_ni);
    end
    assign {pair_ready_o, mean_valid_o, mean_value_o, mean_odd_o} = {2'b11, 7'd0, ~unlawful, shown};`);
  let exposed;

  test.each([
    ['flip-flop unlawful', 'stuck at 0', 'proved'],
    ['flip-flop unlawful', 'stuck at 1', 'refuted'],
    ['read data bit 1', 'inverted', 'proved'],
    ['read data bit 0', 'stuck at 0', 'refuted'],
    ['read address bit 1', 'inverted', 'refuted'],
    ['write address bit 0', 'stuck at 1', 'refuted'],
    ['write data bit 0', 'stuck at 1', 'refuted'],
    ['the write enable', 'stuck at 0', 'refuted'],
  ])('on %s %s is %s', async (pin, kind, outcome) => {
    const { netlist, sites } = (exposed ??= exposeSites(await synthesizeNetlist(design)));
    const site = sites.find((candidate) => candidate.pin?.startsWith(pin));
    expect((await checkEquivalence(averageDesign, netlist, { site, kind }, 20)).outcome).toBe(outcome);
  });

  test('names a gate by the signals around it', async () => {
    const { netlist, sites } = (exposed ??= exposeSites(await synthesizeNetlist(design)));
    const names = sites.map((site) => describeFault(netlist, { site, kind: 'inverted' }));
    expect(names).toContainEqual(expect.stringMatching(/^a gate inverted, from .*pair_b_i.* to unlawful/));
  });
});
