// Compiles every block's Verilog, assertions and testbench with slang, the strictest reader of the standard, and lints the
// assertions with the Verilator on PATH. Usage: check-kits.ts, with slang on PATH.
import { benches, findBench } from '../sim/benches.js';
import { configure } from '../rtl-gen/configure.js';
import { buildDesign, type Design } from '../rtl-gen/design.js';
import { assertionsFile } from '../rtl-gen/kit/assertions.js';
import { testbenchFile } from '../sim/engine/kit/testbench.js';
import { withScratchFolder } from '../support/cache.js';
import { writeFiles } from '../support/output.js';
import { mapInParallel, tryTool } from '../support/tools.js';

const STYLES = [{}, { axis: true, reset: 'async', memories: 'modules' }] as const;
/** One block that takes bytes, and one that gives them. */
const WITH_BYTES = ['cabac-decoder', 'cabac-encoder'];

/** What the tools hold against a design with these assertions. */
function complaints(design: Design, assertions: string): Promise<string> {
  const { name, top, files, circuit } = design;
  const hexFiles = circuit.streams.map((stream) => ({ name: `${stream.name}.hex`, items: 1 }));
  const sources = [...Object.keys(files), `${name}_sva.sv`];
  return withScratchFolder(async (cwd) => {
    writeFiles(cwd, { ...files, [`${name}_sva.sv`]: assertions, 'tb.v': testbenchFile(design, hexFiles, 'nothing') });
    const results = [
      await tryTool('slang', ['--quiet', '--top', `${name}_tb`, ...sources, 'tb.v'], { cwd }),
      await tryTool('verilator', ['--lint-only', '-Wall', '--assert', '--top-module', top, ...sources], { cwd }),
    ];
    return results.map(({ status, stdout, stderr }) => (status === 0 ? '' : stderr + stdout)).join('');
  });
}

const designs = [
  ...benches.flatMap(({ block }) =>
    Object.keys(block.presets).flatMap((preset) =>
      STYLES.slice(0, preset === 'default' ? undefined : 1).map((style) =>
        buildDesign(block, configure(block, {}, preset), undefined, style),
      ),
    ),
  ),
  ...WITH_BYTES.map(findBench).map(({ block }) => buildDesign(block, configure(block), undefined, { axisKeep: true })),
];
const found = await mapInParallel(designs, (design) => complaints(design, assertionsFile(design)));
for (const text of found.filter(Boolean)) console.error(text);

// The check has to be able to fail.
const signed = designs.find((design) => assertionsFile(design).includes('input wire signed')) as Design;
const catches = (await complaints(signed, assertionsFile(signed).replaceAll('input wire signed', 'input wire'))) !== '';
if (!catches) console.error('slang takes assertions whose ports have lost their sign');

const failed = found.filter(Boolean).length;
console.log(`Kits in slang and Verilator: ${designs.length - failed} of ${designs.length} are clean`);
process.exitCode = failed === 0 && catches ? 0 : 1;
