import { ContextSet } from '../../cabac/context/golden.js';
import { HevcLevels } from '../../cabac/residual/hevc.js';
import type { SaoParameters } from '../../sao/parameters.js';
import { Neighbours } from '../neighbours.js';
import { SliceParser } from '../slice-parser.js';
import type { Detail, SliceInfo } from '../slice.js';
import type { Pps } from './pps.js';
import type { SliceHeader } from './slice-header.js';
import type { Sps } from './sps.js';
import type { CodingUnit, HevcConsumer } from './units.js';

/** What one slice segment leaves to the next. */
export class HevcState {
  readonly contexts = new ContextSet('hevc', 0, 0);
  readonly saoRow: (readonly SaoParameters[])[] = [];
  readonly units = new Neighbours<CodingUnit>();
  readonly lumaModes = new Neighbours<number>();
  readonly residual = new HevcLevels();
  /** StatCoeff, and the copy that wavefronts keep. */
  readonly riceStatistics = new Uint8Array(4);
  readonly savedStatistics = new Uint8Array(4);
  /** The CTU after the last one read, in raster order. */
  nextAddress = 0;
}

export class HevcParser extends SliceParser {
  readonly sps: Sps;
  readonly pps: Pps;
  readonly consumer: HevcConsumer | undefined;

  constructor(
    readonly header: SliceHeader,
    info: SliceInfo,
    data: Uint8Array,
    readonly state: HevcState,
    keep: readonly Detail[],
    consumer: HevcConsumer | undefined,
  ) {
    super(info, data, state, keep);
    this.consumer = this.keeping(consumer);
    this.sps = header.sps;
    this.pps = header.pps;
  }
}
