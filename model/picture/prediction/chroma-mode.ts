// The derivation process for the chroma intra prediction mode.
import type { ChromaPrediction, CodingUnit } from '../../bitstream/vvc/units.js';
import { MODE_CODES } from '../block-map.js';
import type { CurrentPicture } from '../current-picture.js';
import { bdpcmMode } from './luma-mode.js';
import { DC, HORIZONTAL, MODES_IN_422, PLANAR, UP_RIGHT, VERTICAL } from './tables.js';

/** By intra_chroma_pred_mode. */
const LISTED_MODES = [PLANAR, VERTICAL, HORIZONTAL, DC];

/** The cell of luma at the middle of a unit. */
export const centreOf = ({ luma }: CurrentPicture, { x, y, width, height }: CodingUnit): number =>
  luma.cellAt(x + (width >> 1), y + (height >> 1));

/** Whether chroma that follows luma takes its MIP mode, and not planar in its place. */
export const sharesMip = ({ format }: CurrentPicture, { tree, luma }: CodingUnit): boolean =>
  tree === 'single' && format.chromaFormat === 3 && luma?.kind === 'mip';

/** lumaIntraPredMode. In a single tree it is the unit's own, which is not yet in the map of modes. */
function modeOfLuma(picture: CurrentPicture, unit: CodingUnit): number {
  const centre = centreOf(picture, unit);
  return unit.tree === 'single' || picture.luma.modes[centre] === MODE_CODES.intra ? picture.intraModes[centre] : DC;
}

/** IntraPredModeC. With CCLM it is luma's mode, as LFNST takes it. */
export function chromaIntraMode(picture: CurrentPicture, unit: CodingUnit, syntax: ChromaPrediction): number {
  if (syntax.kind === 'bdpcm') return bdpcmMode(syntax.direction);
  const lumaMode = modeOfLuma(picture, unit);
  if (syntax.kind === 'cclm') return lumaMode;
  let mode = syntax.kind === 'listed' ? LISTED_MODES[syntax.index] : lumaMode;
  if (syntax.kind === 'listed' && mode === lumaMode && !sharesMip(picture, unit)) mode = UP_RIGHT;
  return picture.format.chromaFormat === 2 ? MODES_IN_422[mode] : mode;
}
