// Proves every preset that scripts/signoff.ts leaves out. Blocks as arguments limit it to their own presets.
import { passes, PROOF_DEFAULTS, prove } from '../formal/prove.js';
import { designOf } from '../sim/targets.js';
import { groupsOf } from '../support/arrays.js';
import { presetsOf, variantOf } from './variants.js';

const named = process.argv.slice(2);
const presets = presetsOf(named);
// This block's syntax differs so much between the standards that HEVC is a design of its own.
const hevcSlice = variantOf('cabac-slice', 'default', { standard: 'hevc' });
const variants = presets.some(({ bench }) => bench === hevcSlice.bench) ? [...presets, hevcSlice] : presets;

// Two presets may be the same design. The designs take turns, because proofs have time limits.
for (const [, [first]] of groupsOf(variants, ({ bench, settings }) => JSON.stringify([bench.block.name, settings]))) {
  if (first.preset === 'default' && first !== hevcSlice) continue;
  const { passed, proofs } = await prove(designOf(first), PROOF_DEFAULTS);
  console.log(`${first.names.join(' ')} ${passed ? 'passes' : 'FAILS'}: ${proofs.length} claims`);
  for (const { claim, result } of proofs.filter((proof) => !passes(proof))) console.error(`  ${result}: ${claim}`);
  if (!passed) process.exitCode = 1;
}
