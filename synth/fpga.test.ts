import { expect, test } from 'vitest';
import { configure } from '../rtl-gen/configure.js';
import { buildDesign } from '../rtl-gen/design.js';
import { saoAdder } from '../rtl-gen/sao/adder/generator.js';
import { Dossier } from './dossier.js';
import { fpgaSubmodules, mapToFpga } from './fpga.js';

const design = buildDesign(saoAdder, configure(saoAdder, {}, 'small'));

/** The designs on which ABC9 really gives up take minutes to map. */
class FailingAbc9 extends Dossier {
  yosys(name, script, ...rest) {
    if (script.some((line) => line.includes('-noabc9'))) return super.yosys(name, script, ...rest);
    return Promise.reject(new Error("Can't open ABC output file `output.aig'"));
  }
}

test('where ABC9 gives no result, iCE40 takes the older mapper, whole and by submodule', async () => {
  const [{ figures }, parts] = await Promise.all([
    mapToFpga(design, 'ice40', new FailingAbc9()),
    fpgaSubmodules(design, 'ice40', new FailingAbc9()),
  ]);
  expect(figures.flops).toBe(11);
  expect(parts[0]).toMatchObject({ module: 'sao_adder', flops: 11 });
  await expect(mapToFpga(design, 'ecp5', new FailingAbc9())).rejects.toThrow('output.aig');
});
