import { times } from '../../../support/arrays.js';
import type { CurrentPicture, DecodedCtu } from '../current-picture.js';

/** Whether a loop filter in one CTU may look into another. Between subpictures, the first one's flag decides. */
export function mayLookInto(own: DecodedCtu, other: DecodedCtu | undefined): boolean {
  if (!other) return false;
  const { sps, pps } = own.slice.picture.layout;
  const { subpicture } = own.slice;
  return Boolean(
    (other.slice === own.slice || pps.partition?.filtersAcrossSlices) &&
    (other.tile === own.tile || pps.partition?.filtersAcrossTiles) &&
    (other.slice.subpicture === subpicture || sps.subpictures?.areas[subpicture].filtersAcross),
  );
}

/** That for the 3x3 CTUs round one, as 0 or 1. */
export const availableAround = (picture: CurrentPicture, ctu: DecodedCtu): number[][] =>
  times(3, (row) => times(3, (column) => Number(mayLookInto(ctu, picture.ctuAt(ctu.x + column - 1, ctu.y + row - 1)))));
