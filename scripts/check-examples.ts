// Runs the example testbenches on their blocks, and on broken copies, which they must catch. It needs cocotb 2 on PATH.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withScratchFolder } from '../support/cache.js';
import { packagePath } from '../support/paths.js';
import { tryTool } from '../support/tools.js';

const EXAMPLES = [
  {
    name: 'dpi',
    file: 'cclm_slope.v',
    // The intercept loses its lowest bit.
    damage: [/(assign model_b_o = \w+);/, "$1 & ~15'sd1;"],
    complaint: 'but the model gives',
  },
  {
    name: 'cocotb',
    file: 'cabac_encoder_carry.v',
    // A carry no longer reaches the byte before.
    damage: [/(assign bytes_data_o = held_q).*;/, '$1;'],
    complaint: "the bytes are not the model's",
  },
] as const;

for (const { name, file, damage, complaint } of EXAMPLES) {
  await withScratchFolder(async (build) => {
    async function expectRun(what: string, passes: boolean, wanted: string): Promise<void> {
      const { status, stdout, stderr } = await tryTool('make', ['-C', packagePath('examples', name), `BUILD=${build}`]);
      const printed = stdout + stderr;
      const isRight = (status === 0) === passes && printed.includes(wanted) && printed.includes('PASS: ') === passes;
      console.log(`examples/${name} ${isRight ? what : `does NOT do as it should (${what}):\n${printed}`}`);
      if (!isRight) process.exitCode = 1;
    }
    await expectRun('passes the block', true, 'PASS: ');
    const path = join(build, 'rtl', file);
    writeFileSync(path, readFileSync(path, 'utf8').replace(damage[0], damage[1]));
    await expectRun('catches a broken copy', false, complaint);
  });
}
