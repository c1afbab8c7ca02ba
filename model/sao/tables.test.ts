import { expect, test } from 'vitest';
import { EDGE_DIRECTIONS, EDGE_SHAPES, HEADER_BINS, maxOffsetShift, offsetLimit, TYPE_CODE } from './tables.js';

// Model and RTL share these, and the decoders' records reach only some of their entries.

test("offsets have the standards' range and scale at every bit depth", () => {
  const depths = [8, 9, 10, 11, 12, 13, 14, 15, 16];
  expect(depths.map(offsetLimit)).toEqual([7, 15, 31, 31, 31, 31, 31, 31, 31]);
  expect(depths.map(maxOffsetShift)).toEqual([0, 0, 0, 1, 2, 3, 4, 5, 6]);
});

test('types have the codes of SaoTypeIdx, and the bins of the syntax', () => {
  expect(TYPE_CODE).toEqual({ off: 0, band: 1, edge: 2 });
  expect(HEADER_BINS).toEqual({ off: '0'.length, type: '10'.length, edgeClass: 2, bandPosition: 5 });
});

test('edge classes look along four lines, the cross and the ring', () => {
  const drawn = EDGE_SHAPES.map((directions) => {
    const cells = [...'... ... ...'];
    for (const [dx, dy] of directions.map((own) => EDGE_DIRECTIONS[own])) {
      cells[5 + 4 * dy + dx] = cells[5 - 4 * dy - dx] = '#';
    }
    return cells.join('');
  });
  expect(drawn).toEqual(['... #.# ...', '.#. ... .#.', '#.. ... ..#', '..# ... #..', '.#. #.# .#.', '### #.# ###']);
});
