import { expect, test } from 'vitest';
import { times } from '../../support/arrays.js';
import { checksum } from '../checksum.fixture.js';
import { ACTIVITIES, alfClip, BETAS, FIXED_ALF_CLASSES, FIXED_ALF_FILTERS, TCS } from './loop-filters/tables.js';
import { MIP_WEIGHTS } from './prediction/mip-tables.js';
import {
  ANGLES,
  CUBIC_FILTER,
  DC,
  GAUSSIAN_FILTER,
  INVERSE_ANGLES,
  LOWEST_MODE,
  MODES_IN_422,
  PLANAR,
  SMOOTHING_DISTANCES,
} from './prediction/tables.js';
import { LFNST_16, LFNST_48, lfnstSetOf } from './residual/lfnst-tables.js';
import { DCT_II, DCT_VIII, DST_VII, LEVEL_SCALES } from './residual/tables.js';

// No set of streams reaches every entry. Each checksum was taken from an outside copy of the standard's constants,
// never from these tables: do not update one to fit.
test.each([
  ["beta'", BETAS, 'd12c81b44d20254aa55db0300ef17845'],
  ["tC'", TCS, 'cb70e444e76c3e6bcce59039404dbf0b'],
  ['AlfFixFiltCoeff', FIXED_ALF_FILTERS, '55b439b7df71066b59fe1bea6b27f347'],
  ['AlfClassToFiltMap', FIXED_ALF_CLASSES, '8acb184bfb1395a0a6955f0b820636b2'],
  ['AlfClip', times(9, (depth) => times(4, (index) => alfClip(8 + depth, index))), 'b8a40373cf81a6bbc041c28bd07e1319'],
  ['varTab', ACTIVITIES, '1039d068021d54bbf4bcd343c18e3139'],
  [
    'intraPredAngle',
    ANGLES.map((angle, at) => (at + LOWEST_MODE === PLANAR || at + LOWEST_MODE === DC ? null : angle)),
    'ad15d1f32ff02886e9b1edbaf9b9ed38',
  ],
  ['invAngle', INVERSE_ANGLES.map((angle) => angle || null), '2dd1106c220907dcc39a2aa11d267465'],
  ['intraHorVerDistThres', SMOOTHING_DISTANCES, '1ac1c8db1d4f7d2e8a74241b66c65a62'],
  ['fC', CUBIC_FILTER, '32aed4d765ee40360d74af13c177a702'],
  ['fG', GAUSSIAN_FILTER, '5f4697cc5d736a1b9a60e8a45c0df016'],
  ['the chroma modes of 4:2:2', MODES_IN_422, '7f847b8dd92b06d096e2d2ff251d7641'],
  ['mWeight', MIP_WEIGHTS, '47da2c33231c1f033b3540c041c1652e'],
  ['levelScale', LEVEL_SCALES, '80a083bca9a050f8b54e0cc8863fb88e'],
  ['DCT-II', DCT_II, '039e14cb3351658a19dfa9739d7cd0eb'],
  ['DST-VII', DST_VII, 'faee5a633742fd4ad060b323b4a55b6e'],
  ['DCT-VIII', DCT_VIII, 'b15a71beb584489a078392ab7a9239d6'],
  ['lfnstTrSetIdx', ANGLES.map((_, at) => lfnstSetOf(at + LOWEST_MODE)), 'c15e81cae1c067b58693e4473453d782'],
  ['lowFreqTransMatrix16', LFNST_16, '47b10d79d8ef4d9fb7e43874e4fd2a37'],
  ['lowFreqTransMatrix48', LFNST_48, '4851446ec7d9d3592356bcfab6e9babd'],
])('%s is as in H.266', (_, table, expected) => {
  expect(checksum(table)).toBe(expected);
});
