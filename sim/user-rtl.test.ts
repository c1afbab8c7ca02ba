/** @module-tag long */
import { cpSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { pelgate } from '../cli/cli.fixture.js';
import { scratchFiles } from '../support/scratch.fixture.js';

const file = scratchFiles();
const RECORD = file('one.jsonl', '{"bitDepth":10,"minY":100,"maxY":612,"minC":200,"maxC":456,"a":8,"k":4,"b":150}');
let folders = 0;

/** A folder with cclm-slope in it. */
async function copy(...args) {
  const name = `rtl${folders++}`;
  const gen = (...more) => pelgate('gen', 'cclm-slope', '--out', file(name), ...more);
  await gen(...args);
  const path = (own, content) => file(`${name}/${own}`, content);
  const edit = (own, from, to) => path(own, readFileSync(path(own), 'utf8').replace(from, to));
  const sim = (...more) => pelgate('sim', 'cclm-slope', '--rtl', file(name), '--vectors', RECORD, ...more);
  return { gen, path, edit, sim, add: (code) => edit('cclm_slope.v', /^endmodule/m, (end) => `${code}\n${end}`) };
}

const BREAK = ['assign model_b_o = ', '$&~'];
const refusal = (message) => ({ status: 2, stderr: expect.stringMatching(message) });

describe('the copy that runs', () => {
  test('is not guessed where there are two, and a manifest chooses', async () => {
    const { gen, path, edit, sim } = await copy();
    await gen('--prefix', 'mine');
    edit('mine_cclm_slope.v', ...BREAK);
    expect(await sim()).toMatchObject(refusal(/more than once, as cclm_slope and mine_cclm_slope/));
    expect((await sim('--config', path('cclm_slope.json'))).status).toBe(0);
    const { status, json } = await sim('--config', path('mine_cclm_slope.json'), '--json');
    expect([status, json.rtl.top]).toEqual([1, 'mine_cclm_slope']);
    expect(json.jobs[0].failures[0].reproduce).toContain(`--config ${path('mine_cclm_slope.json')}`);
    rmSync(path('mine_cclm_slope.v'));
    expect(await sim('--config', path('mine_cclm_slope.json'))).toMatchObject(refusal(/no module mine_cclm_slope/));
  });

  test.each(['netlist.vg', 'EDITED.V'])('is not guessed beside %s', async (name) => {
    const { path, sim } = await copy();
    cpSync(path('cclm_slope.v'), path(name));
    expect(await sim()).toMatchObject(refusal(/each defines module cclm_slope/));
  });

  test('is the one that the file list names', async () => {
    const { path, edit, sim } = await copy();
    mkdirSync(path('patched'));
    cpSync(path('cclm_slope.v'), path('patched/cclm_slope.v'));
    edit('patched/cclm_slope.v', ...BREAK);
    path('cclm_slope.f', '\ufeff// Patched\r\n\r\npatched/cclm_slope.v\r\n');
    expect(await sim()).toMatchObject(refusal(/patched\/cclm_slope.v and .*each defines/));
    rmSync(path('cclm_slope.v'));
    expect((await sim()).status).toBe(1);
  });

  test("is no part of another block's", async () => {
    await pelgate('gen', 'cabac-core', '--out', file('core'));
    expect(await pelgate('sim', 'sao-parser', '--rtl', file('core'))).toMatchObject(
      refusal(/no .* module for sao-parser/),
    );
  });
});

describe('its settings', () => {
  test.each([
    [['--set', 'stages=5'], /has stages=3, but the command line has stages=5/],
    [['--preset', 'small'], /has stages=3, but the command line has stages=1/],
    [['--reset', 'async'], /has --reset sync, but the command line has --reset async/],
  ])('cannot be changed by %j', async (args, message) => {
    expect(await (await copy()).sim(...args)).toMatchObject(refusal(message));
  });

  test('may be repeated, also by a value that stands for the default', async () => {
    expect((await (await copy()).sim('--set', 'stages=3', '--set', 'tableEntries=128')).status).toBe(0);
  });

  test("come from the Verilog's header if there is no manifest, and have to agree with one", async () => {
    const { path, sim } = await copy('--set', 'stages=1', '--reset', 'async');
    const other = await copy('--reset', 'async');
    rmSync(path('cclm_slope.json'));
    expect((await sim('--json')).json).toMatchObject({
      style: { reset: 'async' },
      jobs: [{ settings: { stages: 1 } }],
    });
    renameSync(other.path('cclm_slope.json'), path('cclm_slope.json'));
    expect(await sim()).toMatchObject(refusal(/json has stages=3, but the header of .* has stages=1/));
  });

  test('do not follow the records if nothing states them', async () => {
    const { path, edit, sim } = await copy('--set', 'bitDepth=8');
    rmSync(path('cclm_slope.json'));
    edit('cclm_slope.v', /^\/\/.*/gm, '');
    expect(await sim('--set', 'bitDepth=8')).toMatchObject(refusal(/the record needs bitDepth=10/));
  });
});

describe('a changed file is built again', () => {
  test.each([
    ['by its whole path', (path) => `\`include "${path}"`],
    ['by a path from the folder', () => '`include "../flip.inc"'],
    ['by a macro', (path) => `\`define FILE "${path}"\n\`include \`FILE`],
    ['by another that is included', () => `\`include "${file('outer.vh', '`include "flip.inc"\n')}"`],
  ])('when it is included %s', async (_, directive) => {
    const { edit, sim } = await copy();
    edit('cclm_slope.v', /^module/m, `${directive(file('flip.inc'))}\n$&`);
    edit('cclm_slope.v', 'assign model_b_o = ', '$&`FLIP ^ ');
    const statusWith = async (flip) => file('flip.inc', `\`define FLIP ${flip}\n`) && (await sim()).status;
    expect([await statusWith(0), await statusWith(1)]).toEqual([0, 1]);
  });

  test('and a path that cannot be worked out is refused', async () => {
    const { path, sim } = await copy();
    path('more.v', '`define FILE(name) `"/name.vh`"\n`include `FILE(flip)\n');
    expect(await sim()).toMatchObject(refusal(/more.v: cannot tell which file/));
  });
});

describe.each(['verilator', 'icarus'])("in %s, the user's own check", (simulator) => {
  const onResult = (statement) => `always @(posedge clk_i) if (rst_ni && model_valid_o) ${statement}`;
  const run = async (code) => {
    const { add, sim } = await copy();
    add(code);
    return sim('--simulator', simulator);
  };

  test.each([
    ['an assertion', onResult('assert (model_k_o == 0) else $error("shift %0d", model_k_o);')],
    [
      '$error before much other output',
      onResult('begin $error("shift 4"); repeat (200) $display("More of the same"); end'),
    ],
    ['$fatal', onResult('$fatal(1, "shift 4");')],
    ['$stop', onResult('begin $display("shift 4"); $stop; end')],
    ['$finish', onResult('begin $display("shift 4"); $finish; end')],
    ['a final block', 'initial assert (1);\nfinal $error("shift 4");'],
  ])('fails the run by %s, with its message', async (_, code) => {
    expect(await run(code)).toMatchObject({ status: 1, stdout: expect.stringContaining('shift 4') });
  });

  test('passes if it holds, and so does a warning', async () => {
    expect((await run(onResult('assert (model_k_o == 4) $warning("ERROR: none");'))).status).toBe(0);
  });
});

test.each(['checks_sva.sv', 'cclm_slope_sva.sv'])("the user's assertion in %s runs", async (name) => {
  const { path, edit, sim } = await copy('--kit');
  const rule = 'assert property (@(posedge clk_i) rst_ni && model_valid_o |-> model_k_o == 0) else $error("shift 4");';
  const ports = 'input clk_i, rst_ni, model_valid_o, input [3:0] model_k_o';
  if (name === 'cclm_slope_sva.sv') edit(name, 'endmodule', `${rule}\n$&`);
  else path(name, `module checks (${ports});\n${rule}\nendmodule\nbind cclm_slope checks checks (.*);\n`);
  expect(await sim()).toMatchObject({ status: 1, stdout: expect.stringContaining('shift 4') });
  expect((await sim('--simulator', 'icarus')).stderr).toContain(name);
});
