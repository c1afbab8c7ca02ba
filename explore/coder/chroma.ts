// The chroma modes: H.266's five ordinary ones, and the choices of a CCLM variant, with H.266's bins.
import { CONTEXT_THEN_BYPASS, truncatedUnary } from '../../model/cabac/binarisations.js';
import { BYPASS } from '../../model/cabac/context-tables.js';
import { VVC, type Element } from '../../model/cabac/elements.js';
import { MODES } from '../../model/cclm/predictor/settings.js';
import { cclmChoices } from '../../model/cclm/predictor/variants/choices.js';
import { optionCount } from '../../model/cclm/predictor/variants/options.js';
import type { CclmVariant } from '../../model/cclm/predictor/variants/typed-settings.js';
import { cutBlock } from '../../sim/cclm/tiles.js';
import { chunks, times } from '../../support/arrays.js';
import type { Picture } from '../../support/picture.js';
import type { Rows } from '../../support/plane.js';
import { binOf, bypassBins, contextBin, type BinReader, type Bins } from './bins.js';
import type { BlockModes, Channel } from './channel.js';
import { chromaQp } from './format.js';
import { ABOVE_RIGHT, DC, HORIZONTAL, PLANAR, predictIntra, referenceLine, VERTICAL } from './intra.js';
import type { LumaChannel } from './luma.js';
import { neighbourLengths } from './tree.js';

const COMPONENTS = [1, 2];
const FIXED_MODES = [PLANAR, VERTICAL, HORIZONTAL, DC];
/** The mode after the fixed ones follows luma, and CCLM's come after that. */
const AS_LUMA = FIXED_MODES.length;
const FIRST_CCLM = AS_LUMA + 1;

/** H.266 has no options within a CCLM mode. Theirs borrow the contexts of an element that this coder does not use. */
const OPTION = VVC.intra_mip_flag;
const OPTION_CONTEXTS = [0, 1, 2, 3];

function unaryBins({ first }: Element, value: number, max: number, increments: readonly number[]): number[] {
  return times(Math.min(value + 1, max), (at) => {
    const increment = increments[Math.min(at, increments.length - 1)];
    return binOf(increment === BYPASS ? BYPASS : first + increment, at < value);
  });
}

/** `options` is the number within each CCLM mode, or 0 with CCLM off. */
function modeBins(mode: number, options: number): Bins {
  const flag = options > 0 ? [contextBin(VVC.cclm_mode_flag, mode >= FIRST_CCLM)] : [];
  if (mode < FIRST_CCLM)
    return [
      ...flag,
      contextBin(VVC.intra_chroma_pred_mode, mode !== AS_LUMA),
      ...bypassBins(mode, mode === AS_LUMA ? 0 : 2),
    ];
  return [
    ...flag,
    ...unaryBins(VVC.cclm_mode_idx, Math.floor((mode - FIRST_CCLM) / options), MODES.length - 1, CONTEXT_THEN_BYPASS),
    ...unaryBins(OPTION, (mode - FIRST_CCLM) % options, options - 1, OPTION_CONTEXTS),
  ];
}

function parseMode(reader: BinReader, options: number): number {
  if (options === 0 || !reader.bin(VVC.cclm_mode_flag))
    return reader.bin(VVC.intra_chroma_pred_mode) ? reader.bypass(VVC.intra_chroma_pred_mode, 2) : AS_LUMA;
  const sides = truncatedUnary(reader, VVC.cclm_mode_idx, MODES.length - 1, CONTEXT_THEN_BYPASS);
  return FIRST_CCLM + sides * options + truncatedUnary(reader, OPTION, options - 1, OPTION_CONTEXTS);
}

function flatten(rows: Rows): number[] {
  const size = rows.length;
  const block = new Array<number>(size * size);
  for (let y = 0; y < size; y++) for (let x = 0; x < size; x++) block[y * size + x] = rows[y][x];
  return block;
}

/** Chroma beside finished luma. Without a variant, CCLM is off. */
export function chromaChannel(luma: LumaChannel, cclm?: CclmVariant): Channel {
  const planes = luma.picture.planes.map((plane, component) =>
    component === 0 ? plane : { ...plane, samples: new Uint16Array(plane.samples.length) },
  );
  const picture: Picture = { ...luma.picture, planes };
  const options = cclm ? optionCount(cclm) : 0;
  const modes = times(FIRST_CCLM + MODES.length * options, (mode) => mode);
  const groups = [modes.slice(0, FIRST_CCLM), modes.slice(FIRST_CCLM)].filter(({ length }) => length > 0);
  const bins = modes.map((mode) => modeBins(mode, options));

  const modesOf: Channel['modesOf'] = (square): BlockModes => {
    const { x, y, size } = square;
    const lines = COMPONENTS.map((component) => referenceLine(planes[component], square));
    const lumaMode = luma.modeAt(2 * x + size, 2 * y + size);
    const directions = [...FIXED_MODES.map((mode) => (mode === lumaMode ? ABOVE_RIGHT : mode)), lumaMode];
    const place = { x, y, width: size, height: size, ...neighbourLengths(planes[1], square) };
    const choices = cclm
      ? cclmChoices(cutBlock(picture, place, cclm.twoModels ? cclm.twoModels.templateLines : 1), cclm)
      : [];
    return {
      groups,
      bins: (mode) => bins[mode],
      parse: (reader) => parseMode(reader, options),
      predict(mode, component, cb) {
        if (mode < FIRST_CCLM) return predictIntra(lines[component - 1], size, directions[mode]);
        const choice = choices[mode - FIRST_CCLM];
        return flatten(cb ? choice.cr(chunks(cb, size)) : choice.cb());
      },
    };
  };
  return { picture, components: COMPONENTS, qp: chromaQp(luma.qp), leastSize: luma.leastSize / 2, modesOf };
}
