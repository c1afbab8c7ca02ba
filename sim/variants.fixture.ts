// Lists of variants for the tests that hold every block to a rule. An entry is [label, bench, settings].
import { configure, formatSettings } from '../rtl-gen/configure.js';
import { benches, findBench } from './benches.js';

export function variant(name, changes = {}, preset = 'default') {
  const bench = findBench(name);
  return [`${name} ${preset} ${formatSettings(changes)}`.trim(), bench, configure(bench.block, changes, preset)];
}

const presets = (isWanted) =>
  benches.flatMap(({ block }) =>
    Object.keys(block.presets)
      .filter(isWanted)
      .map((preset) => variant(block.name, {}, preset)),
  );

const isRole = (preset) => preset === 'default' || preset === 'binariser';

/** Every block, in both roles where it has two. */
export const ROLES = presets(isRole);
export const OTHER_PRESETS = presets((preset) => !isRole(preset));

/** With ROLES, these reach the logic of both standards and of every depth. */
export const MAIN_10 = [
  variant('cabac-core', { standard: 'hevc', anyDepth: true }),
  variant('cabac-core', { standard: 'hevc', anyDepth: true }, 'binariser'),
  variant('cabac-core', { anyDepth: true }),
  variant('cabac-residual', { standard: 'hevc' }),
  variant('cabac-slice', { standard: 'hevc' }),
  variant('cclm-predictor', { anyDepth: true }),
  variant('cclm-slope', { anyDepth: true }),
  variant('sao-estimator', { anyDepth: true }),
  variant('sao-filter', { standard: 'hevc', anyDepth: true }),
];
