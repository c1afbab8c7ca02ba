import { delimiter } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterEach, expect, test, vi } from 'vitest';
import { scratchFiles } from '../../support/scratch.fixture.js';
import { readLiberty } from './library.js';
import { IN_PICOSECONDS, madeUp } from './made-up.fixture.js';

const file = scratchFiles();
afterEach(() => vi.unstubAllEnvs());

const { gate, flop, library, inverter, buffer, nand, all } = madeUp();
const PLAIN = library(...all);
const read = (text, dontUse) => readLiberty(file('cells.lib', text), dontUse);
const plain = await read(PLAIN);

// Figures come from `text` and the three reference cells alone.
const essence = ({ text, inverter, nand2, flop }) => [text, inverter.name, nand2.name, flop.name];

test.each([
  ['other spellings', PLAIN.replace('"!A"', '"!(A)"').replace('"!(A&B)"', "A' + B'").replace('"D"', `"(!D')"`)],
  ['comments', `/* cell (X) { */\n${PLAIN.replaceAll('area :', '/* dont_use : true; } */ // {\narea :')}/* } */`],
  ['braces in a string', library('comment : "cell (X) { \\" /*";', ...all)],
  ['quotes, and no semicolons', PLAIN.replace(/cell \((\w+)/g, 'cell("$1"').replaceAll(';', '\n')],
  ['a continued string', PLAIN.replace('!(A&B)', '!(A& \\\nB)')],
  ['dont_use : false', PLAIN.replaceAll('area :', 'dont_use : "FALSE"; is_isolation_cell : false; area :')],
  ['wire loads', library('wire_load (w) { capacitance : 1; slope : 2; } default_wire_load : w;', ...all)],
  ['a default capacitance', library('default_input_pin_cap : 1e-2;', ...all).replaceAll('capacitance : 0.01;', '')],
  ['picoseconds and femtofarads', madeUp(IN_PICOSECONDS).library(...madeUp(IN_PICOSECONDS).all)],
  ['two libraries in a file', library(flop(), nand) + library(buffer, inverter)],
  ['UTF-16 with CRLF, gzipped', gzipSync(Buffer.from(`\ufeff${PLAIN.replaceAll('\n', '\r\n')}`, 'utf16le'))],
])('a library reads the same with %s', async (_, text) => {
  expect(essence(await read(text))).toEqual(essence(plain));
});

test.each([
  ['dont_use', 'dont_use : true;'],
  ['dont_use', 'dont_use : "TRUE";'],
  ['isolation', 'is_isolation_cell : true;'],
  ['level shifter', 'is_level_shifter : true;'],
  ['always on', 'always_on : true;'],
  ['retention', 'retention_cell : balloon;'],
  ['power switch', 'switch_cell_type : coarse_grain;'],
  ['clock gate', 'clock_gating_integrated_cell : latch_posedge;'],
  ['pad', 'pin (P) { is_pad : true; }'],
  ['macro', 'is_macro_cell : true;'],
  ['scan', 'test_cell () { }'],
  ['no area', 'area : 0;'],
  ['no timing tables', 'pin (E) { direction : input; capacitance : 1; }', 'gates'],
  ['delay', '', undefined, 'x_dlygate'],
  ['probe', '', undefined, 'x__probe_'],
])('smaller cells influence nothing if they are left out for: %s', async (reason, mark, only, prefix = 'S') => {
  const small = [gate(`${prefix}1`, 1, '!A', mark), gate(`${prefix}2`, 1, '!(A&B)', mark)];
  if (!only) small.push(flop(`${prefix}3`, 1, mark));
  const found = await read(library(...small, ...all));
  expect(essence(found)).toEqual(essence(plain));
  expect(found.leftOut).toEqual({ [reason]: small.map((_, i) => `${prefix}${i + 1}`) });
});

test('--dont-use leaves cells out, and a pattern that matches none is refused', async () => {
  const text = library(gate('INV_X1', 1, '!A'), gate('NAND_X1', 1, '!(A B)'), ...all);
  expect((await read(text)).nand2.name).toBe('NAND_X1');
  expect(essence(await read(text, ['*_X?']))).toEqual(essence(plain));
  await expect(read(text, ['INV.X1'])).rejects.toThrow(/--dont-use INV.X1 matches no cell/);
});

test('files in any order and units make one library, also from PELGATE_LIBERTY', async () => {
  const fine = madeUp(IN_PICOSECONDS);
  const paths = [file('flops.lib', fine.library(fine.flop())), file('logic.lib', library(nand, inverter, buffer))];
  for (const given of [paths, paths.toReversed(), [...paths, paths[0]]])
    expect(essence(await readLiberty(given))).toEqual(essence(plain));
  vi.stubEnv('PELGATE_LIBERTY', paths.join(delimiter));
  expect(essence(await readLiberty())).toEqual(essence(plain));
});

test.each(
  [
    ['{"name": "cells"}', /cells.lib: not a Liberty file/],
    ['', /not a Liberty file/],
    [PLAIN.slice(0, 700), /cells.lib: the Liberty file is cut short/],
    [PLAIN.slice(0, -2), /cut short/],
    [PLAIN.replace('area : 3', 'area 3'), /cells.lib: line 5: expected ":" or "\(" after area/],
    [PLAIN.replace('area : 3', 'area : big'), /line 5: area has "big", which is no number/],
    [PLAIN.replace('"!A"', '"!A+"'), /line 7: "!A\+" is no Boolean function/],
    [PLAIN.replace('"0.1, 10.1"', '"0.1"'), /line 8: cell_rise has 3 values where 4 are needed/],
    [PLAIN.replace('cell_rise (by_load', 'cell_rise (other'), /unknown template other/],
    [PLAIN.replace('1ns', '1 tick'), /time_unit is "1 tick"/],
    [library('include_file (more.lib);', ...all), /include_file is not read/],
    [library('g () {'.repeat(1e5)), /nested over/],
    [library(gate('INV', 3, '!A', 'dont_use : true;'), buffer, nand), /no usable inverter.*dont_use \(1\)/],
    [library(inverter, nand), /no usable buffer.*repeat --liberty/],
    [library(inverter, buffer, gate('XOR', 5, 'A^B')), /no usable NAND, NOR, AND or OR/],
    [PLAIN + library(nand), /cell NAND is already in/],
    [library('nom_voltage : 1.8;', inverter) + library('nom_voltage : 1.6;', buffer), /nom_voltage is 1.6, but 1.8/],
  ].map((row) => row.toReversed()),
)('a library is refused with %s', async (message, text) => {
  await expect(read(text)).rejects.toThrow(message);
});
