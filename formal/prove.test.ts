/** @module-tag long */
import { afterEach, expect, test, vi } from 'vitest';
import { cabacContext } from '../rtl-gen/cabac/context/generator.js';
import { cabacDecoder } from '../rtl-gen/cabac/decoder/generator.js';
import { cclmSlope } from '../rtl-gen/cclm/slope/generator.js';
import { configure } from '../rtl-gen/configure.js';
import { buildDesign } from '../rtl-gen/design.js';
import { averageDesign, editedAverage } from '../sim/engine/check/average.fixture.js';
import { findBench } from '../sim/benches.js';
import { ENGINES } from './abc.js';
import { claimsOf } from './claims.js';
import { PROOF_DEFAULTS, prove, shrink } from './prove.js';
import { settle } from './settle.js';
import { counter, wrapped } from './wrapped.fixture.js';

afterEach(() => vi.restoreAllMocks());

const options = { depth: 20, seconds: 120 };
const named = (proofs, words) => proofs.find(({ claim }) => claim.includes(words));
const findingOf = async (design, words, limits = options) =>
  settle(named(await claimsOf(design), words), limits, 'only');
const resultOf = async (design, words) => (await findingOf(design, words)).result;

function withContract(more) {
  const { block, settings } = averageDesign;
  const contract = (chosen) => ({ ...block.contract(chosen), combinational: undefined, ...more });
  return buildDesign({ ...block, contract }, settings);
}
const timed = withContract({ progress: [{ stream: 'pair', within: 0 }] });

test.each([
  ['holds its item', 'if (advance & valid_q1) begin', 'if (valid_q1) begin'],
  ['declared ranges', "8'd200 :", "8'd201 :"],
  ['dropped or invented', "if (!rst_ni) valid_q1 <= 1'b0;\n    else ", ''],
  ['combinational form', 'odd = total_q1[0]', 'odd = total[0]'],
])('"%s" is refuted in a broken design', async (claim, from, to) => {
  expect(await resultOf(editedAverage(from, to), claim)).toBe('refuted');
});

test('a contract with no progress passes, with a witness for each claim and a list of what it leaves out', async () => {
  const { passed, proofs, untimed } = await prove(averageDesign, options);
  expect({ passed, untimed }).toEqual({ passed: true, untimed: ['pair'] });
  expect(proofs.map(({ result }) => result)).toEqual(Array(5).fill('inductive'));
  // An item taken in the first cycle after reset leaves two cycles later.
  expect(named(proofs, 'what is owed comes within 2 cycles').witness).toBe(3);
  expect(Math.min(...proofs.map(({ witness }) => witness))).toBeGreaterThanOrEqual(3);
});

test('a fault deeper than induction reaches is still found', async () => {
  const drops = wrapped(averageDesign, { mean_valid_o: 'inner_mean_valid_o & count != 15' }, counter('1', 16));
  expect(await resultOf(drops, 'dropped or invented')).toBe('refuted');
});

test('a design that seizes up after nine results breaks only its claims of progress', async () => {
  const alive = (port) => `${port} & count != 9`;
  const drive = {
    pair_valid_i: alive('pair_valid_i'),
    pair_ready_o: alive('inner_pair_ready_o'),
    mean_valid_o: alive('inner_mean_valid_o'),
    mean_ready_i: alive('mean_ready_i'),
  };
  const { proofs } = await prove(wrapped(timed, drive, counter('mean_valid_o & mean_ready_i', 9)), options);
  expect(proofs.filter(({ result }) => result !== 'inductive')).toMatchObject([
    { claim: 'pair to mean: what is owed comes within 2 cycles', result: 'refuted' },
    { claim: 'pair is taken at once', result: 'refuted' },
  ]);
});

test('a stated time is held to the cycle', async () => {
  const within = (cycles) => withContract({ progress: [{ stream: 'mean', within: cycles, given: ['pair'] }] });
  expect(await resultOf(within(2), 'mean comes within 2 cycles, given pair')).toBe('inductive');
  expect(await resultOf(within(1), 'mean comes within 1 cycle, given pair')).toBe('refuted');
});

test('a promise of steps is held to the cycle, and needs its wire', async () => {
  const steps = (wire, within) => withContract({ steps: { wire, within, given: ['pair'] } });
  expect(await resultOf(steps('valid_q1', 1), 'a step is taken')).toBe('inductive');
  expect(await resultOf(steps('valid_q1', 0), 'a step is taken')).toBe('refuted');
  await expect(claimsOf(steps('missing', 1))).rejects.toThrow(/watches the wire missing/);
});

test('an order of items is held to', async () => {
  const resultWith = (order) => resultOf(withContract({ order }), 'in the order');
  expect([await resultWith({ mean: ['mean'] }), await resultWith({ mean: [] })]).toEqual(['inductive', 'refuted']);
});

test('registers that a contract calls one-hot are held to that', async () => {
  const claimWith = (oneHot) => resultOf(withContract({ oneHot }), 'holds its item');
  expect([await claimWith(['valid_q1', 'valid_q2']), await claimWith(['valid_q1', 'missing'])]).toEqual([
    'refuted',
    'inductive',
  ]);
});

test('a state machine that can be in two states at once is refuted', async () => {
  const { block } = findBench('cabac-split');
  const design = buildDesign(block, configure(block));
  const text = design.files['cabac_split.v'].replace(/in_direction: .* ST_BINARY/, '$& | ST_QUAD');
  const claim = 'stays within its declared ranges';
  expect([
    await resultOf(design, claim),
    await resultOf({ ...design, files: { 'cabac_split.v': text } }, claim),
  ]).toEqual(['inductive', 'refuted']);
});

// The other blocks' proofs take minutes, and are left to `make signoff`.
test.each(['cabac-context', 'cabac-split', 'cclm-slope', 'sao-adder'])("%s's contract holds for ever", async (name) => {
  const { block } = findBench(name);
  const { proofs, untimed } = await prove(buildDesign(block, configure(block)), { ...PROOF_DEFAULTS, seconds: 120 });
  expect([untimed, proofs.length > 4, proofs.filter(({ result }) => result !== 'inductive')]).toEqual([[], true, []]);
});

test.each(['parser', 'binariser'])("a split %s's waits allow for the filling of its neighbour stores", async (role) => {
  const { block } = findBench('cabac-split');
  const design = buildDesign(block, configure(block, { standard: 'hevc', role }, 'stored'));
  expect((await findingOf(design, 'node is taken', PROOF_DEFAULTS)).result).toBe('inductive');
});

const smallest = (block) => buildDesign(block, configure(block, { standard: 'hevc' }, 'small'));

test('cabac-context fails with every ready and valid tied low', async () => {
  const low = { request_ready_o: '0', update_ready_o: '0', estimate_valid_o: '0' };
  const { passed, proofs } = await prove(wrapped(smallest(cabacContext), low), options);
  expect(passed).toBe(false);
  expect(named(proofs, 'dropped or invented')).toMatchObject({ result: 'open', method: 'no result can be reached' });
  expect(named(proofs, 'request is taken').result).toBe('refuted');
});

test('a cabac-decoder that takes three requests and never answers fails', { tags: 'signoff' }, async () => {
  const mute = { request_ready_o: 'count != 3', answer_valid_o: '0' };
  const design = wrapped(smallest(cabacDecoder), mute, counter('request_valid_i', 3));
  const { passed, proofs } = await prove(design, options);
  expect(passed).toBe(false);
  expect(named(proofs, 'dropped or invented')).toMatchObject({ result: 'open', method: 'no result can be reached' });
  expect(named(proofs, 'what is owed comes').result).toBe('refuted');
  expect(named(proofs, 'request is taken').result).toBe('refuted');
});

test('a result that random runs miss is found by the model checker', async () => {
  const rare = withContract({ legal: { pair: ({ a, b }) => a.eq(77).and(b.eq(141)) } });
  expect(await findingOf(rare, 'dropped or invented')).toMatchObject({
    result: 'inductive',
    witness: expect.any(Number),
  });
});

test('a contract that allows no input proves nothing', async () => {
  const never = withContract({ legal: { pair: ({ b }) => b.eq(1).and(b.bit(0).not()) } });
  expect(await findingOf(never, 'dropped or invented')).toMatchObject({ result: 'open' });
});

test('a bounded proof counts only if it goes past the first result', async () => {
  for (const engine of ['invariant', 'localisedInvariant', 'wholeInvariant', 'reachability']) {
    vi.spyOn(ENGINES, engine).mockReturnValue('strash');
  }
  const upTo = (depth) => findingOf(averageDesign, 'dropped or invented', { ...options, depth });
  expect(await upTo(2)).toMatchObject({ result: 'open', cycles: 2, witness: 3 });
  expect(await upTo(4)).toMatchObject({ result: 'bounded', cycles: 4, witness: 3 });
});

test('an open claim is closed on the small settings, unless the Verilog was edited', async () => {
  const design = withContract({ flows: [], progress: [{ stream: 'pair', within: 30 }], small: { stages: 1 } });
  const { passed, proofs } = await prove(design, options);
  expect(passed).toBe(true);
  expect(named(proofs, 'is taken')).toMatchObject({
    result: 'open',
    small: { result: 'inductive', settings: { stages: 1 } },
  });
  const pauses = wrapped(design, { pair_ready_o: 'inner_pair_ready_o & count != 7' }, counter('1', 7));
  expect(named((await prove(pauses, options)).proofs, 'is taken')).toMatchObject({ result: 'refuted' });
});

test.each([
  [5, 'inductive'],
  [0, 'refuted'],
])(
  'a wait of %i cycles on a reduced design of its own is %s, and the report names that design',
  async (within, result) => {
    const waits = (cycles) => ({
      flows: [],
      progress: ['pair', 'mean'].map((stream) => ({ stream, within: cycles, given: ['pair'] })),
    });
    const reduced = (to, cycles) => ({ to, generate: averageDesign.block.generate, contract: () => waits(cycles) });
    const design = withContract({
      ...waits(30),
      reduced: reduced('usual', 5),
      reducedForWaits: { mean: reduced('own', within) },
    });
    const { proofs } = await prove(design, options);
    expect(named(proofs, 'pair is taken').small).toMatchObject({ reducedTo: 'usual', result: 'inductive' });
    expect(named(proofs, 'mean comes').small).toMatchObject({ reducedTo: 'own', result });
  },
);

test('a handshake that the contract wrongly frees is put back', async () => {
  expect(await resultOf(withContract({ free: ['mean_valid_o'] }), 'dropped or invented')).toBe('inductive');
});

test(
  "the fast slope's carry-save tree equals the plain product on its small settings",
  { tags: 'signoff' },
  async () => {
    const settings = configure(cclmSlope, {}, 'fast');
    const small = shrink(buildDesign(cclmSlope, settings)).design;
    expect(Object.values(small.files).join()).toContain('carry_save_adder');
    expect(await resultOf(small, 'combinational form')).toBe('inductive');
  },
);
