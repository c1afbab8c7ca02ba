import { clip } from '../integer.js';
import type { Standard } from '../settings.js';
import { MAX_QP } from './context-tables.js';
import { HEVC_LAST_STATE, HEVC_LPS_RANGES, HEVC_STATES_AFTER_LPS } from './hevc-tables.js';

/** How a standard estimates a bin's probability. A context's state is one integer. */
export interface ProbabilityModel {
  /** The LPS range is the same for this many neighbouring ranges: a cell. */
  readonly cellSize: number;
  initial(initValue: number, sliceQp: number): number;
  /** The most probable symbol. */
  mps(state: number): number;
  /** The least probable symbol's share of `range`. */
  lpsRange(state: number, range: number): number;
  updated(state: number, bin: number, shiftIdx: number): number;
}

/** The state is 64 * valMps + pStateIdx. */
const hevc: ProbabilityModel = {
  cellSize: 64,
  initial(initValue, sliceQp) {
    const slope = 5 * (initValue >> 4) - 45;
    const offset = 8 * (initValue & 15) - 16;
    const p = clip(((slope * clip(sliceQp, 0, MAX_QP.hevc)) >> 4) + offset, 1, 126);
    return p > 63 ? p : 63 - p;
  },
  mps: (state) => state >> 6,
  lpsRange: (state, range) => HEVC_LPS_RANGES[state & 63][(range >> 6) & 3],
  updated(state, bin) {
    const mps = state >> 6;
    const index = state & 63;
    if (bin === mps) return 64 * mps + Math.min(index + 1, HEVC_LAST_STATE);
    return 64 * (index === 0 ? bin : mps) + HEVC_STATES_AFTER_LPS[index];
  },
};

const vvcState = (p0: number, p1: number): number => 1024 * p1 + p0;
const vvcProbability = (state: number): number => (state >> 10) + 16 * (state & 1023);

/** The state is 1024 * pStateIdx1 + pStateIdx0. */
const vvc: ProbabilityModel = {
  cellSize: 32,
  initial(initValue, sliceQp) {
    const slope = (initValue >> 3) - 4;
    const offset = 18 * (initValue & 7) + 1;
    const p = clip(((slope * (clip(sliceQp, 0, MAX_QP.vvc) - 16)) >> 1) + offset, 1, 127);
    return vvcState(p << 3, p << 7);
  },
  mps: (state) => vvcProbability(state) >> 14,
  lpsRange(state, range) {
    const q = vvcProbability(state);
    return (((range >> 5) * ((q >> 14 ? 32767 - q : q) >> 9)) >> 1) + 4;
  },
  updated(state, bin, shiftIdx) {
    const p0 = state & 1023;
    const p1 = state >> 10;
    const shift0 = (shiftIdx >> 2) + 2;
    const shift1 = (shiftIdx & 3) + 3 + shift0;
    return vvcState(p0 + ((1023 * bin) >> shift0) - (p0 >> shift0), p1 + ((16383 * bin) >> shift1) - (p1 >> shift1));
  },
};

export const PROBABILITY_MODELS: Readonly<Record<Standard, ProbabilityModel>> = { hevc, vvc };
