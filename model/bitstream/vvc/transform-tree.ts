import { VVC } from '../../cabac/elements.js';
import { FINDINGS } from '../../cabac/residual/vvc.js';
import type { CodingUnit, VvcParser } from './parser.js';
import { PIPELINE_SIZE } from './tree-node.js';

/** In luma samples. */
interface Area {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

const ispParts = ({ width, height }: CodingUnit): number => (width * height === 32 ? 2 : 4);

/** The side that intra sub-partitions cut, in one part. */
export const ispPartSize = (unit: CodingUnit): number =>
  (unit.isp === 'beside' ? unit.width : unit.height) / ispParts(unit);

/** Reads the flags of a sub-block transform. It gives the part that has the residual: without one, the whole unit. */
export function subBlockTransform({ bins, sps }: VvcParser, unit: CodingUnit): Area {
  const { x, y, width, height } = unit;
  const longer = Math.max(width, height);
  const mayCut = unit.mode === 'inter' && sps.inter.sbt && !unit.ciip && longer <= sps.transform.maxSize && longer >= 8;
  unit.sbt = mayCut && bins.bin(VVC.cu_sbt_flag, width * height <= 256 ? 1 : 0) === 1;
  if (!unit.sbt) return unit;
  const shift = longer >= 16 && bins.bin(VVC.cu_sbt_quad_flag) ? 2 : 1;
  const hasChoice = Math.min(width, height) >= 4 << shift;
  const isStacked = hasChoice
    ? bins.bin(VVC.cu_sbt_horizontal_flag, width === height ? 0 : width < height ? 1 : 2)
    : height > width;
  const position = bins.bin(VVC.cu_sbt_pos_flag);
  return isStacked
    ? { x, y: y + position * (height - (height >> shift)), width, height: height >> shift }
    : { x: x + position * (width - (width >> shift)), y, width: width >> shift, height };
}

/** transform_skip_flag, and one of the two syntaxes for levels. */
function transformBlock(p: VvcParser, unit: CodingUnit, component: number, area: Area): void {
  const { bins, header, state, chromaShift } = p;
  const width = component > 0 ? area.width >> chromaShift.x : area.width;
  const height = component > 0 ? area.height >> chromaShift.y : area.height;
  const { maxSkipSize, mts } = p.sps.transform;
  const bdpcm = component === 0 ? unit.lumaBdpcm : unit.chromaBdpcm;
  const maySkip = Math.max(width, height) <= maxSkipSize && !unit.sbt && !(component === 0 && unit.isp);
  const skips = bdpcm || (maySkip && bins.bin(VVC.transform_skip_flag, component > 0 ? 1 : 0) === 1);
  if (skips) unit.skipsAnyTransform = true;
  if (skips && component === 0) unit.skipsLumaTransform = true;
  const block = {
    standard: 'vvc' as const,
    component,
    width,
    height,
    transformSkip: skips && !header.avoidsSkipSyntax,
    bdpcm,
    dependentQuantization: header.dependentQuantization,
    signHiding: header.signHiding,
    sbtZeroOut: mts && unit.sbt,
  };
  const from = p.logged;
  let findings = 0;
  if (block.transformSkip) state.skipResidual.parse(bins, block);
  else findings = state.residual.parse(bins, block);
  unit.findings |= skips ? findings & ~FINDINGS.lfnstBeyondDc : findings;
  p.countResidual(from, block, area.x, area.y, state.levels, findings);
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
  return isCoded ? bins.bin(VVC.tu_y_coded_flag, unit.lumaBdpcm ? 1 : 0) : 1;
}

/** It gives tu_y_coded_flag. */
function transform_unit(p: VvcParser, unit: CodingUnit, area: Area, isp?: IspPlace): number {
  const { bins, sps } = p;
  const hasChroma = sps.hasChroma && unit.tree !== 'luma' && (!isp || isp.isLast);
  const cb = hasChroma ? bins.bin(VVC.tu_cb_coded_flag, unit.chromaBdpcm ? 1 : 0) : 0;
  const cr = hasChroma ? bins.bin(VVC.tu_cr_coded_flag, unit.chromaBdpcm ? 2 : cb) : 0;
  const luma = lumaFlag(p, unit, cb + cr > 0, isp);
  const isLarge = Math.max(unit.width, unit.height) > PIPELINE_SIZE;
  p.qpFields(unit, isLarge || luma + cb + cr > 0, isLarge || cb + cr > 0);
  const mayJoin = sps.transform.jointCbCr && cb + cr >= (unit.mode === 'intra' ? 1 : 2);
  const isJoint = mayJoin && bins.bin(VVC.tu_joint_cbcr_residual_flag, 2 * cb + cr - 1) === 1;
  if (luma) transformBlock(p, unit, 0, area);
  if (cb) transformBlock(p, unit, 1, isp ? unit : area);
  if (cr && !(cb && isJoint)) transformBlock(p, unit, 2, isp ? unit : area);
  return luma;
}

/** The tree itself has no bins. */
export function transform_tree(p: VvcParser, unit: CodingUnit, area: Area = unit): void {
  const { x, y, width, height } = area;
  const { maxSize } = p.sps.transform;
  if (unit.isp) {
    const side = ispPartSize(unit);
    for (let part = 0, earlier = 0; part < ispParts(unit); part++) {
      const own =
        unit.isp === 'beside'
          ? { x: x + part * side, y, width: side, height }
          : { x, y: y + part * side, width, height: side };
      earlier = 2 * earlier + transform_unit(p, unit, own, { isLast: part === ispParts(unit) - 1, earlier });
    }
  } else if (width > maxSize && width > height) {
    transform_tree(p, unit, { x, y, width: width / 2, height });
    transform_tree(p, unit, { x: x + width / 2, y, width: width / 2, height });
  } else if (height > maxSize) {
    transform_tree(p, unit, { x, y, width, height: height / 2 });
    transform_tree(p, unit, { x, y: y + height / 2, width, height: height / 2 });
  } else transform_unit(p, unit, area);
}
