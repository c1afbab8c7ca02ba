import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { pelgate } from '../cli/cli.fixture.js';
import { packagePath } from '../support/paths.js';
import { scratchFiles } from '../support/scratch.fixture.js';
import { runTool, tryTool } from '../support/tools.js';
import { benches } from './benches.js';

const ALL_OPTIONS = ['--axis', '--reset', 'async', '--memories', 'modules'];
const CLIP = packagePath('vectors/streams/hevc-hm-wpp-dependent.hevc');
const SHORT_CLIP = ['--set', 'standard=hevc', '--set', 'bitDepth=8', '--vectors', CLIP, '--frames', '1'];
const file = scratchFiles();
let folders = 0;

async function kitOf(...args) {
  // Verilator's own Makefile refuses a path with a space.
  const folder = file(`kit ${folders++}`);
  const { status, stderr } = await pelgate('gen', ...args, '--kit', '--out', folder);
  expect(status, stderr).toBe(0);
  return folder;
}

/** A copy of a kit, with one file changed. */
function edited(kit, name, change) {
  const folder = file(`kit${folders++}`);
  cpSync(kit, folder, { recursive: true });
  const text = readFileSync(join(folder, name), 'utf8');
  expect(change(text)).not.toBe(text);
  writeFileSync(join(folder, name), change(text));
  return folder;
}

async function make(kit, ...args) {
  const { status, stdout, stderr } = await tryTool('make', ['-C', join(kit, 'tb'), ...args]);
  return { passed: status === 0, printed: stdout + stderr };
}

const failure = (pattern) => ({ passed: false, printed: expect.stringMatching(pattern) });
const success = { passed: true, printed: expect.stringMatching(/^PASS: /m) };

async function passesUntilBroken(block) {
  const top = block.replaceAll('-', '_');
  // The core's random stimulus would take a minute.
  const kit = await kitOf(block, ...ALL_OPTIONS, ...(block === 'cabac-core' ? SHORT_CLIP : []));
  const { ports } = JSON.parse(readFileSync(join(kit, `${top}.json`)));
  const { name, width } = ports.find((port) => port.direction === 'output' && !/_(valid|ready)_o$/.test(port.name));
  const inverted = (text) => {
    const [head, body] = text.split(/^\);$/m);
    return `${head}); wire [${width - 1}:0] right; assign ${name} = ~right; ${body.replaceAll(new RegExp(`(?<![.\\w])${name}`, 'g'), 'right')}`;
  };
  const broken = edited(kit, `${top}.v`, inverted);
  const wrongField = new RegExp(`^FAIL: item \\d+ of ${top}_\\w+.hex differs\\n +${name.slice(0, -2)}\\b`, 'm');
  expect(await Promise.all([make(kit), make(broken)])).toEqual([success, failure(wrongField)]);
}

// One block of each family, and the one with the most streams. scripts/check-kits.ts compiles the others' kits.
const IN_CI = ['cabac-core', 'cabac-encoder', 'cclm-slope', 'sao-filter'];
for (const { name } of benches.map(({ block }) => block)) {
  const tags = IN_CI.includes(name) ? 'long' : 'signoff';
  test(`${name}: with every option, its kit passes in Icarus, and fails once the block is broken`, { tags }, () =>
    passesUntilBroken(name),
  );
}

describe('a plain kit', () => {
  let kit;
  beforeAll(async () => void (kit = await kitOf('cclm-slope', '--prefix', 'my')));
  const block = (from, to) => edited(kit, 'my_cclm_slope.v', (text) => text.replace(from, to));

  test.each([
    ['hangs', /assign model_valid_o +=[^;]*/, "assign model_valid_o = 1'b0", /time-out[^]*model: 0 of 10000/],
    ['withdraws an item', /(assign model_valid_o +=[^;]*)/, '$1 & $time % 70 < 60', /^FAIL: item \d+ /m],
    ['gives unknown data', /assign model_b_o +=[^;]*/, "assign model_b_o = 'bx", /model_b is x/],
    ['lacks a reset', /if \(!rst_ni\)/g, "if (1'b0)", /item 0 .* unknown/],
  ])('fails on a block that %s', async (_, from, to, message) => {
    expect(await make(block(from, to))).toEqual(failure(message));
  });

  test('fails on an item too many', async () => {
    const fewer = edited(kit, 'tb/my_cclm_slope_tb.v', (text) => text.replace(/(model.hex.*)10000/, '$19999'));
    const expected = join(fewer, 'tb/my_cclm_slope_model.hex');
    writeFileSync(expected, readFileSync(expected, 'utf8').replace(/.*\n(?=1 \/\/ The end)/, ''));
    expect(await make(fewer)).toEqual(failure(/an item came after the last/));
  });

  test.each(['icarus', 'verilator'])('cannot pass in %s without all of its expected values', async (simulator) => {
    const cut = edited(kit, 'tb/my_cclm_slope_model.hex', (text) => text.split('\n').slice(0, 50).join('\n'));
    expect(await make(cut, `SIM=${simulator}`)).toEqual(failure(/missing or cut short|before specified final/));
    rmSync(join(cut, 'tb/my_cclm_slope_model.hex'));
    // The testbench that `make` has just built.
    const built = simulator === 'icarus' ? ['vvp', '-n', 'build/my_cclm_slope.vvp'] : ['build/Vmy_cclm_slope_tb'];
    const { status, stdout } = await tryTool(built[0], built.slice(1), { cwd: join(cut, 'tb') });
    expect([status === 0, /^PASS/m.test(stdout)]).toEqual([false, false]);
  });

  test('fails on an item that comes long after the last', async () => {
    const late = 'integer idle = 0;\nalways @(posedge clk_i) idle <= points_valid_i ? 0 : idle + 1;\n$& || idle == 500';
    expect(await make(block(/assign model_valid_o +=[^;]*/, late))).toEqual(failure(/an item came after the last/));
  });

  test("fails on the block's own $error", async () => {
    expect(await make(block('endmodule', 'initial $error("mine");\n$&'))).toEqual(failure(/mine/));
  });

  test("fails by its exit code alone in Verilator, with the core file's options", { tags: 'long' }, async () => {
    const broken = block('assign model_b_o = ', '$&~');
    const { mode, verilator_options: options } = parse(readFileSync(join(kit, 'my_cclm_slope.core'), 'utf8')).targets
      .sim.tools.verilator;
    const sources = ['-F', '../my_cclm_slope.f', 'my_cclm_slope_tb.v', '../my_cclm_slope_sva.sv'];
    const cwd = join(broken, 'tb');
    await runTool('verilator', [`--${mode}`, ...options, '--top-module', 'my_cclm_slope_tb', ...sources], { cwd });
    const { status, stdout } = await tryTool(join(cwd, 'obj_dir/Vmy_cclm_slope_tb'), [], { cwd });
    expect([status === 0, stdout]).toEqual([false, expect.stringMatching(/^FAIL: item 0/)]);
  });

  test('passes with no stalls, and names a simulator that it does not know', async () => {
    expect(await make(kit, 'SEED=0')).toEqual(success);
    expect(await make(kit, 'SIM=other')).toEqual(failure(/SIM must be icarus or verilator/));
  });

  test('has a core file whose targets name files that are there', () => {
    const text = readFileSync(join(kit, 'my_cclm_slope.core'), 'utf8');
    const { name, filesets, targets } = parse(text);
    expect([text.split('\n')[0], name.split(':').length]).toEqual(['CAPI=2:', 4]);
    expect(Object.entries(targets).map(([target, { toplevel }]) => `${target} ${toplevel}`)).toEqual([
      'default my_cclm_slope',
      'lint my_cclm_slope',
      'sim my_cclm_slope_tb',
    ]);
    const paths = Object.values(filesets).flatMap(({ files }) =>
      files.map((one) => (one.trim ? one : Object.keys(one)[0])),
    );
    expect(paths.filter((path) => readFileSync(join(kit, path)).length > 0)).toHaveLength(7);
  });
});

describe('the assertions, in Verilator', { tags: 'long' }, () => {
  let kit;
  beforeAll(async () => void (kit = await kitOf('sao-parser', '--set', 'columns=100')));

  test('stay quiet on the bench', async () => {
    expect(await make(kit, 'SIM=verilator')).toEqual(success);
  });

  test('stay quiet behind the AXI wrapper too', async () => {
    expect(await make(await kitOf('cclm-predictor', ...ALL_OPTIONS), 'SIM=verilator')).toEqual(success);
  });

  test('name the rule that a system breaks', async () => {
    // The block takes no answer before it has asked for one, so that stream stalls.
    const system = `module system;
      reg clk_i = 0, rst_ni = 0, ctu_valid_i = 0, ctu_left_available_i = 0, answer_valid_i = 0, answer_error_i = 0;
      reg [6:0] ctu_column_i = 0;
      integer fault;
      sao_parser dut (.clk_i, .rst_ni, .ctu_valid_i, .ctu_left_available_i, .ctu_column_i, .answer_valid_i, .answer_error_i);
      always #5 clk_i = !clk_i;
      initial begin
        if (!$value$plusargs("fault=%d", fault)) fault = 0;
        #20 {rst_ni, answer_valid_i} = 2'b11;
        #40 case (fault)
          1: answer_valid_i = 0;
          2: answer_error_i = 1;
          3: {ctu_valid_i, ctu_column_i} = {1'b1, 7'd100};
          4: {ctu_valid_i, ctu_left_available_i} = 2'b11;
          default: ;
        endcase
        #20 $display("quiet");
        $finish;
      end
    endmodule`;
    writeFileSync(join(kit, 'system.sv'), system);
    const flags = [
      '--binary',
      '--assert',
      '-Wno-PINMISSING',
      '--top-module',
      'system',
      '-f',
      'sao_parser.f',
      '--Mdir',
      file('system'),
    ];
    await runTool('verilator', [...flags, 'sao_parser_sva.sv', 'system.sv'], { cwd: kit });
    const printed = async (fault) => (await tryTool(file('system/Vsystem'), [`+fault=${fault}`], { cwd: kit })).stdout;
    expect(await Promise.all([0, 1, 2, 3, 4].map(printed))).toEqual(
      [/^quiet/, /answer_valid_i fell/, /answer_error_i changed/, /ctu_column is outside 0..99/, /breaks the rule/].map(
        (one) => expect.stringMatching(one),
      ),
    );
  });
});

test('the header gives Verilog the codes, the context indices and the places in tdata', async () => {
  const kit = await kitOf('cabac-context', '--axis', '--set', 'standard=vvc');
  const names = ['COMMAND_INIT', 'CONTEXT_SPLIT_QT_FLAG', 'CONTEXTS', 'REQUEST_SLICE_QP_LSB', 'REQUEST_SLICE_QP_WIDTH'];
  const values = names.map((name) => `\`CABAC_CONTEXT_${name}`).join(', ');
  const includes = '`include "cabac_context.vh"\n'.repeat(2);
  writeFileSync(
    join(kit, 'user.v'),
    `${includes}module user; initial $display("${names.map(() => '%0d')}", ${values}); endmodule`,
  );
  await runTool('iverilog', ['-Wall', '-o', 'user', 'user.v'], { cwd: kit });
  const { layout } = JSON.parse(readFileSync(join(kit, 'cabac_context.json'))).wrapper;
  const { low } = layout.find(({ field }) => field === 'request_slice_qp_i');
  expect((await runTool('vvp', ['user'], { cwd: kit })).trim()).toBe(`1,29,378,${low},7`);
});

describe('--vectors', () => {
  const sample = (name) => packagePath(`vectors/sample/${name}.jsonl.gz`);
  const vectors = ['--vectors', ...['cabac/hevc-astronaut-8bit', 'cabac/vvc-astronaut-8bit'].map(sample)];

  test('gives the stimulus, and says how many records need other settings', { tags: 'long' }, async () => {
    const folder = file('recorded');
    const { stderr } = await pelgate(
      'gen',
      'cabac-encoder',
      '--set',
      'standard=hevc',
      '--set',
      'bytesPerCycle=2',
      '--kit',
      '--out',
      folder,
      ...vectors,
    );
    expect(stderr).toMatch(/\d+ records need other settings.*needs standard=vvc/);
    expect(readFileSync(join(folder, 'tb/cabac_encoder_bins.hex'), 'utf8')).toMatch(/item 0: .*jsonl.gz:1$/m);
    expect(await make(folder)).toEqual(success);
  });

  test.each([
    [['sao-adder', '--set', 'bitDepth=12', '--kit'], /no record fits sao-adder: .*needs bitDepth=/],
    [['sao-adder'], /--vectors needs --kit/],
  ])('is refused with %j, and nothing is written', async (args, message) => {
    const { status, stderr } = await pelgate(
      'gen',
      ...args,
      '--out',
      file('refused'),
      '--vectors',
      sample('sao/hevc-astronaut-8bit'),
    );
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
    expect(() => readFileSync(file('refused'))).toThrow(/ENOENT/);
  });
});
