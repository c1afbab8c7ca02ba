import { localparam } from '../hdl/index.js';

/** A range is kept without its top bit, which is always set. */
export const FULL_RANGE = localparam('FULL_RANGE', 510 % 256, 'The first range, 510, without its top bit');
export const TERMINATE_RANGE = localparam('TERMINATE_RANGE', 2, 'The LPS range of a terminate bin');
