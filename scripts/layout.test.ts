import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { benches } from '../sim/benches.js';
import { packagePath } from '../support/paths.js';
import { scratchFiles } from '../support/scratch.fixture.js';
import { tryTool } from '../support/tools.js';

const file = scratchFiles();
const linter = new ESLint({ cwd: packagePath() });

test.each(benches.map(({ block }) => block.name))('%s has its three parts at the same path', (name) => {
  const folder = name.replace('-', '/');
  const parts = [`model/${folder}/golden.ts`, `rtl-gen/${folder}/generator.ts`, `sim/${folder}/bench.ts`];
  expect(parts.filter((path) => !existsSync(packagePath(path)))).toEqual([]);
});

test.each([
  ['model/sao/adder/new.ts', '../../../rtl-gen/block.js', false],
  ['rtl-gen/sao/adder/new.ts', '../../../model/sao/adder/golden.js', false],
  ['rtl-gen/sao/adder/new.ts', '../../../model/sao/adder/settings.js', true],
  ['rtl-gen/hdl/new.ts', '../block.js', false],
  ['rtl-gen/hdl/verilog/new.ts', '../../block.js', false],
  ['synth/new.ts', '../formal/prove.js', false],
  ['formal/new.ts', '../sim/run.js', false],
  ['sim/new.ts', '../explore/cclm/report.js', false],
  ['sim/engine/check/new.ts', '../../benches.js', false],
  ['sim/engine/simulators/icarus/new.ts', '../../../benches.js', false],
  ['sim/engine/simulators/icarus/new.ts', '../../check/bench.js', true],
  ['sim/engine/simulators/new.ts', '../../benches.js', false],
  ['sim/engine/check/new.ts', '../../../model/settings.js', false],
  ['sim/engine/check/new.ts', '../../../formal/prove.js', true],
])('%s importing %s is allowed: %s', async (filePath, source, allowed) => {
  const [{ messages }] = await linter.lintText(`import '${source}';\n`, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(allowed ? [] : ['no-restricted-imports']);
});

test('a circle of imports is refused, even one of types', async () => {
  file('b.ts', "import type { A } from './a.js';\nexport type B = A[];\n");
  const cwd = dirname(file('a.ts', "import type { B } from './b.js';\nexport type A = { b: B };\n"));
  const config = ['--config', packagePath('.dependency-cruiser.json')];
  const { status, stdout } = await tryTool(packagePath('node_modules/.bin/depcruise'), [...config, '.'], { cwd });
  expect([status, stdout]).toEqual([1, expect.stringContaining('no-import-circles')]);
});
