import type { Area } from '../../../support/plane.js';
import { VVC } from '../../cabac/elements.js';
import { FINDINGS } from '../../cabac/residual/vvc.js';
import type { TransformBlock } from '../units.js';
import type { VvcParser } from './parser.js';
import { PIPELINE_SIZE } from './tree-node.js';
import type { CodingUnit, SubBlockTransform, TransformUnit } from './units.js';

const ispParts = ({ width, height }: CodingUnit): number => (width * height === 32 ? 2 : 4);

/** The side that intra sub-partitions cut, in one part. */
export const ispPartSize = (unit: CodingUnit): number =>
  (unit.isp === 'beside' ? unit.width : unit.height) / ispParts(unit);

export function subBlockTransform({ bins, sps }: VvcParser, unit: CodingUnit): SubBlockTransform | undefined {
  const { width, height, mode, motion } = unit;
  const longer = Math.max(width, height);
  const fits = longer <= sps.transform.maxSize && longer >= 8;
  const mayCut = mode === 'inter' && sps.inter.sbt && motion?.kind !== 'ciip' && fits;
  if (!mayCut || !bins.bin(VVC.cu_sbt_flag, width * height <= 256 ? 1 : 0)) return undefined;
  const isQuarter = longer >= 16 && bins.bin(VVC.cu_sbt_quad_flag) === 1;
  const hasChoice = Math.min(width, height) >= (isQuarter ? 16 : 8);
  const isStacked = hasChoice
    ? bins.bin(VVC.cu_sbt_horizontal_flag, width === height ? 0 : width < height ? 1 : 2) === 1
    : height > width;
  return { isQuarter, isStacked, position: bins.bin(VVC.cu_sbt_pos_flag) };
}

/** So many of an area's rows or columns, from `start` on. */
function strip({ x, y, width, height }: Area, isStacked: boolean, start: number, size: number): Area {
  return isStacked ? { x, y: y + start, width, height: size } : { x: x + start, y, width: size, height };
}

const usesBdpcm = ({ luma, chroma }: CodingUnit, component: number): boolean =>
  (component === 0 ? luma : chroma)?.kind === 'bdpcm';

/** transform_skip_flag, and one of the two syntaxes for levels. The block is made only for a consumer. */
function transformBlock(p: VvcParser, unit: CodingUnit, component: number, area: Area): TransformBlock | undefined {
  const { bins, header, state, chromaShift } = p;
  const width = component > 0 ? area.width >> chromaShift.x : area.width;
  const height = component > 0 ? area.height >> chromaShift.y : area.height;
  const { maxSkipSize, mts } = p.sps.transform;
  const bdpcm = usesBdpcm(unit, component);
  const maySkip = Math.max(width, height) <= maxSkipSize && !unit.sbt && !(component === 0 && unit.isp);
  const skips = bdpcm || (maySkip && bins.bin(VVC.transform_skip_flag, component > 0 ? 1 : 0) === 1);
  if (skips) p.skipsAnyTransform = true;
  if (skips && component === 0) p.skipsLumaTransform = true;
  const block = {
    standard: 'vvc' as const,
    component,
    width,
    height,
    transformSkip: skips && !header.avoidsSkipSyntax,
    bdpcm,
    dependentQuantization: header.dependentQuantization,
    signHiding: header.signHiding,
    sbtZeroOut: mts && unit.sbt !== undefined,
  };
  const from = p.logged;
  let findings = 0;
  if (block.transformSkip) state.skipResidual.parse(bins, block);
  else findings = state.residual.parse(bins, block);
  p.findings |= skips ? findings & ~FINDINGS.lfnstBeyondDc : findings;
  const { x, y } = area;
  const { emptySubBlocks } = block.transformSkip ? state.skipResidual : state.residual;
  p.countResidual(from, block, x, y, state.levels, findings, emptySubBlocks);
  if (!p.consumer) return undefined;
  return { component, x, y, width, height, skipsTransform: skips, levels: p.keepLevels(state.levels, width * height) };
}

/** A part of intra sub-partitions: whether it is the last, and a bit for the luma flag of each before it, the latest lowest. */
interface IspPlace {
  readonly isLast: boolean;
  readonly earlier: number;
}

function lumaFlag({ bins, sps }: VvcParser, unit: CodingUnit, hasChroma: boolean, isp?: IspPlace): number {
  if (unit.tree === 'chroma') return 0;
  if (isp) return isp.isLast && isp.earlier === 0 ? 1 : bins.bin(VVC.tu_y_coded_flag, 2 + (isp.earlier & 1));
  const isCoded =
    (unit.mode === 'intra' && !unit.act) || hasChroma || Math.max(unit.width, unit.height) > sps.transform.maxSize;
  return isCoded ? bins.bin(VVC.tu_y_coded_flag, usesBdpcm(unit, 0) ? 1 : 0) : 1;
}

/** An area may be the coding unit itself, so only its place and size are taken. */
const areaOf = ({ x, y, width, height }: Area): Area => ({ x, y, width, height });

function addUnit(
  { transformUnits }: CodingUnit,
  { x, y, width, height }: Area,
  chromaArea: Area | undefined,
  coded: readonly number[],
  isJoint: boolean,
  blocks: TransformUnit['blocks'],
): void {
  transformUnits.push({ x, y, width, height, chromaArea: chromaArea && areaOf(chromaArea), coded, isJoint, blocks });
}

/** It gives tu_y_coded_flag. */
function transform_unit(p: VvcParser, unit: CodingUnit, area: Area, isp?: IspPlace): number {
  const { bins, sps } = p;
  const hasChroma = sps.hasChroma && unit.tree !== 'luma' && (!isp || isp.isLast);
  const cb = hasChroma ? bins.bin(VVC.tu_cb_coded_flag, usesBdpcm(unit, 1) ? 1 : 0) : 0;
  const cr = hasChroma ? bins.bin(VVC.tu_cr_coded_flag, usesBdpcm(unit, 1) ? 2 : cb) : 0;
  const luma = lumaFlag(p, unit, cb + cr > 0, isp);
  const isLarge = Math.max(unit.width, unit.height) > PIPELINE_SIZE;
  p.qpFields(unit, isLarge || luma + cb + cr > 0, isLarge || cb + cr > 0);
  const mayJoin = sps.transform.jointCbCr && cb + cr >= (unit.mode === 'intra' ? 1 : 2);
  const isJoint = mayJoin && bins.bin(VVC.tu_joint_cbcr_residual_flag, 2 * cb + cr - 1) === 1;
  const chromaArea = isp ? unit : area;
  const lumaBlock = luma ? transformBlock(p, unit, 0, area) : undefined;
  const cbBlock = cb ? transformBlock(p, unit, 1, chromaArea) : undefined;
  const crBlock = cr && !(cb && isJoint) ? transformBlock(p, unit, 2, chromaArea) : undefined;
  if (p.consumer)
    addUnit(unit, area, hasChroma ? chromaArea : undefined, [luma, cb, cr], isJoint, [lumaBlock, cbBlock, crBlock]);
  return luma;
}

function subPartitions(p: VvcParser, unit: CodingUnit): void {
  const size = ispPartSize(unit);
  for (let part = 0, earlier = 0; part < ispParts(unit); part++) {
    const area = strip(unit, unit.isp === 'stacked', part * size, size);
    earlier = 2 * earlier + transform_unit(p, unit, area, { isLast: part === ispParts(unit) - 1, earlier });
  }
}

/** The part without a residual has no bins. */
function subBlocks(p: VvcParser, unit: CodingUnit, { isQuarter, isStacked, position }: SubBlockTransform): void {
  const side = isStacked ? unit.height : unit.width;
  const coded = side >> (isQuarter ? 2 : 1);
  const first = position === 0 ? coded : side - coded;
  [strip(unit, isStacked, 0, first), strip(unit, isStacked, first, side - first)].forEach((area, part) => {
    if (part === position) transform_unit(p, unit, area);
    else if (p.consumer) addUnit(unit, area, p.sps.hasChroma ? area : undefined, [0, 0, 0], false, []);
  });
}

function largestUnits(p: VvcParser, unit: CodingUnit, area: Area): void {
  const { width, height } = area;
  if (Math.max(width, height) <= p.sps.transform.maxSize) return void transform_unit(p, unit, area);
  const isStacked = height >= width;
  const half = (isStacked ? height : width) >> 1;
  largestUnits(p, unit, strip(area, isStacked, 0, half));
  largestUnits(p, unit, strip(area, isStacked, half, half));
}

/** The tree itself has no bins. */
export function transform_tree(p: VvcParser, unit: CodingUnit): void {
  if (unit.isp) subPartitions(p, unit);
  else if (unit.sbt) subBlocks(p, unit, unit.sbt);
  else largestUnits(p, unit, unit);
}
