// The items that both standards have, and what each must say about its own.
import type { SliceInfo } from '../../../model/bitstream/slice.js';
import { SLICE_TYPES } from '../../../model/bitstream/slice.js';
import type { Rectangle } from '../../../model/bitstream/tiles.js';
import type { CodingTreeUnit, ListMotion, QpSyntax, TransformBlock } from '../../../model/bitstream/units.js';
import { SAO_OFF } from '../../../model/sao/parameters.js';
import { COMPONENT_COUNT, MERGES } from '../../../model/sao/parser/tables.js';
import { times } from '../../../support/arrays.js';
import type { Area } from '../../../support/plane.js';
import type { Item } from '../../engine/check/items.js';
import { parameterItem } from '../../sao/items.js';

export interface UnitPlace<Unit> {
  /** In its slice. */
  readonly before: Unit | undefined;
  /** In its CTU. */
  readonly isLast: boolean;
}

export interface SliceItems<
  Info extends SliceInfo = SliceInfo,
  Ctu extends CodingTreeUnit = CodingTreeUnit,
  Unit = Area,
> {
  /** A field that the slice makes no use of is left out, and so random. */
  header(info: Info): Item;
  /** All that the headers leave possible. */
  tiles(info: Info): readonly Rectangle[];
  ctu(ctu: Ctu): Item;
  /** By stream, a coding unit's items. */
  readonly units: Readonly<Record<string, (unit: Unit, place: UnitPlace<Unit>, info: Info) => readonly Item[]>>;
  blocksOf(unit: Unit): readonly TransformBlock[];
  motionOf(unit: Unit): readonly ListMotion[];
}

export function commonHeader(info: SliceInfo, references: readonly number[], mvdL1Zero: boolean): Item {
  const { type, format, initType } = info;
  return {
    type: SLICE_TYPES.indexOf(type),
    qp: info.sliceQp,
    pic_width: format.width,
    pic_height: format.height,
    chroma_format_idc: format.chromaFormat,
    log2_ctb_size: format.log2CtuSize,
    ...Object.fromEntries(references.map((count, list) => [`num_ref_idx_l${list}_active_minus1`, count - 1])),
    cabac_init_flag: type === 'I' ? undefined : initType === (type === 'P' ? 2 : 1),
    sao_luma_flag: info.saoLuma,
    sao_chroma_flag: info.saoChroma,
    entropy_coding_sync_enabled_flag: info.wavefront,
    mvd_l1_zero_flag: type === 'B' ? mvdL1Zero : undefined,
  };
}

export const tileItems = (tiles: readonly Rectangle[]): Item[] =>
  tiles.map(({ left, top, right, bottom }, at) => ({
    left,
    top,
    right: right - 1,
    bottom: bottom - 1,
    last: at === tiles.length - 1,
  }));

export const saoItems = ({ sao }: CodingTreeUnit): Item[] =>
  times(COMPONENT_COUNT, (component) => ({
    ...parameterItem(sao?.params[component] ?? SAO_OFF),
    component,
    merge: MERGES.indexOf(sao?.merge ?? 'none'),
  }));

/** Of a prediction unit's lists, which may be none. Each has room for so many differences. */
export function listFields(lists: readonly ListMotion[], points: number): Item {
  const fields = [0, 1].flatMap((list) => {
    const own = lists.find((motion) => motion.list === list);
    const differences = times(points, (point) => [own?.differences[point]?.x ?? 0, own?.differences[point]?.y ?? 0]);
    return [
      [`ref_idx_l${list}`, own?.referenceIndex ?? 0],
      [`mvp_l${list}_flag`, own?.predictor ?? 0],
      [`mvd_l${list}`, differences.flat()],
    ];
  });
  return { inter_pred_idc: lists.length === 2 ? 2 : (lists[0]?.list ?? 0), ...Object.fromEntries(fields) };
}

/** `codesIt` says that the unit's QP delta, if it has one, is in this transform unit. */
export const qpDeltaItem = ({ qpDelta }: QpSyntax, codesIt: boolean): Item => ({
  has_cu_qp_delta: codesIt && qpDelta !== undefined,
  cu_qp_delta: (codesIt && qpDelta) || 0,
});
