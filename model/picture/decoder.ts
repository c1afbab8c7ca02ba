// The decoding process for intra pictures: from a VVC stream's slices to filtered pictures, and their hashes.
import { within } from '../../support/errors.js';
import type { Plane } from '../../support/plane.js';
import { plural } from '../../support/wording.js';
import type { NalUnit } from '../bitstream/nal-units.js';
import type { SliceInfo } from '../bitstream/slice.js';
import { placeOf, type Slice, type StreamOptions } from '../bitstream/stream.js';
import type { Layout } from '../bitstream/vvc/headers/layout.js';
import { pictureHashIn, type HashKind, type PictureHash } from '../bitstream/vvc/headers/sei.js';
import type { ResolvedHeader } from '../bitstream/vvc/parser.js';
import { isVvc, unitKind } from '../bitstream/vvc/reader.js';
import { CurrentPicture, type CclmPlace } from './current-picture.js';
import { applyAlf } from './loop-filters/alf.js';
import { deblock } from './loop-filters/deblocking.js';
import { unmapLuma } from './loop-filters/inverse-mapping.js';
import { applySao, saoPlaces, type SaoPlace } from './loop-filters/sao.js';
import { differingPlanes } from './picture-hash.js';
import { SliceDecoder } from './slice-decoder.js';

/** Before any loop filter, with luma still mapped; after the inverse mapping and deblocking; and after SAO. */
export type Stage = 'reconstructed' | 'deblocked' | 'sao';

export interface DecodedPicture<Kept> {
  /** In decoding order among all pictures, from 0. */
  readonly picture: number;
  readonly poc: number;
  readonly layout: Layout;
  /** After ALF, and not cropped. */
  readonly planes: readonly Plane[];
  readonly stages: Readonly<Record<Stage, Kept>>;
  readonly cclmBlocks: readonly CclmPlace[];
  readonly saoCtbs: readonly SaoPlace[];
  /** Where the stream has a hash for it: its kind, and the components that differ from it. */
  readonly hash: { readonly kind: HashKind; readonly differing: readonly number[] } | undefined;
}

/** An intra picture of which the stream has not brought all that it needs. */
export interface LostPicture {
  readonly picture: number;
  readonly lacks: string;
}

interface Attempt {
  readonly picture: number;
  readonly poc: number;
  readonly current: CurrentPicture;
  lacks?: string;
  hash?: PictureHash;
}

function missingAps({
  usesLmcs,
  lmcs,
  usesScalingLists,
  scalingLists,
  alfChoices,
}: ResolvedHeader): string | undefined {
  if (usesLmcs && !lmcs) return 'the APS of its LMCS model';
  if (usesScalingLists && !scalingLists) return 'the APS of its scaling lists';
  return alfChoices?.luma.some(({ length }) => length === 0) ? 'an APS of its luma ALF' : undefined;
}

function missingCtus({ ctus, format: { columns, rows } }: CurrentPicture): string | undefined {
  const missing = Array.from({ length: columns * rows }, (_, address) => address).filter((address) => !ctus[address]);
  return missing.length > 0 ? `${plural(missing.length, 'CTU')}, from CTU ${missing[0]} on` : undefined;
}

/**
 * Follows a stream, and decodes the pictures that it is told to start. Whether all of a picture's slices are I slices
 * shows only as they come, so it gives up on one that turns out to have others.
 */
export class IntraDecoder<Kept> {
  /** The intra pictures so far, decoded or lost. */
  ended = 0;
  private attempt: Attempt | undefined;
  private readonly done: (DecodedPicture<Kept> | LostPicture)[] = [];

  /** For `readStream`. */
  readonly consumers: StreamOptions['consumers'] = {
    vvc: ({ header }) => {
      if (header.type !== 'I') this.attempt = undefined;
      const { attempt } = this;
      if (!attempt) return undefined;
      attempt.lacks ??= missingAps(header);
      return attempt.lacks ? undefined : new SliceDecoder(attempt.current, header);
    },
  };

  /** The filters work in place. `keep` takes what is wanted of the planes at each stage. */
  constructor(private readonly keep: (planes: readonly Plane[], stage: Stage) => Kept) {}

  /** Takes a picture's first slice, before its data is read. It says whether that data is needed. */
  startPicture(picture: number, info: SliceInfo): boolean {
    this.endPicture();
    if (!isVvc(info) || info.type !== 'I') return false;
    this.attempt = { picture, poc: info.header.poc, current: new CurrentPicture(info.header.picture) };
    return true;
  }

  /** Takes all that `readStream` gives. */
  readonly add = (unit: NalUnit, slice: Slice | undefined): void => {
    const { attempt } = this;
    if (!attempt) return;
    // A hash that follows a later picture's slice is that picture's, also if the slice cannot be read.
    if (unitKind(unit) === 'slice' && slice?.picture !== attempt.picture) this.endPicture();
    else attempt.hash ??= within(placeOf(unit, 'SEI'), () => pictureHashIn(unit));
  };

  /** No more of the picture in hand will come. */
  endPicture(): void {
    const { attempt } = this;
    this.attempt = undefined;
    if (!attempt) return;
    this.ended++;
    const lacks = attempt.lacks ?? missingCtus(attempt.current);
    this.done.push(lacks ? { picture: attempt.picture, lacks } : this.finish(attempt));
  }

  /** The intra pictures that have ended since the last call. */
  take(): (DecodedPicture<Kept> | LostPicture)[] {
    return this.done.splice(0);
  }

  private finish({ picture, poc, current, hash }: Attempt): DecodedPicture<Kept> {
    const { planes, cclmBlocks, format, header } = current;
    const reconstructed = this.keep(planes, 'reconstructed');
    unmapLuma(current);
    deblock(current);
    const deblocked = this.keep(planes, 'deblocked');
    const saoCtbs = saoPlaces(current);
    applySao(current, saoCtbs);
    const sao = this.keep(planes, 'sao');
    applyAlf(current);
    return {
      picture,
      poc,
      layout: header.layout,
      planes,
      stages: { reconstructed, deblocked, sao },
      cclmBlocks,
      saoCtbs,
      hash: hash && { kind: hash.kind, differing: differingPlanes(hash, planes, format.bitDepth) },
    };
  }
}
