// The scaling and transformation process, for all blocks of a transform unit.
import { times } from '../../../support/arrays.js';
import type { TransformBlock } from '../../bitstream/units.js';
import type { ResolvedHeader } from '../../bitstream/vvc/parser.js';
import type { CodingUnit, TransformUnit } from '../../bitstream/vvc/units.js';
import { wideAngleMode } from '../prediction/wide-angle.js';
import { CODED_SIZE, Coefficients } from './coefficients.js';
import { inverseLfnst, usesLfnst } from './lfnst.js';
import { JOINT } from './quantization-parameters.js';
import { deriveJointResidual, inverseColourTransform, jointModeOf } from './residual-modification.js';
import { scale } from './scaling.js';
import { inverseTransform } from './transform.js';

/** What ACT adds to Qp'Y, Qp'Cb, Qp'Cr and Qp'CbCr. */
const ACT_QP_OFFSETS = [-5, 1, 3, 1];

const coefficients = new Coefficients();
const buffers = times(3, () => new Int32Array(64 * 64));

/** IntraPredModeY and IntraPredModeC. */
export type IntraModes = Readonly<Record<'luma' | 'chroma', number>>;

/** Which of the four QPs a component has. Only a joint residual with both coded flags takes Qp'CbCr. */
export const qpIndexOf = ({ isJoint, coded }: TransformUnit, component: number): number =>
  component > 0 && isJoint && coded[1] && coded[2] ? JOINT : component;

function decodeBlock(header: ResolvedHeader, unit: CodingUnit, block: TransformBlock, qp: number, mode: number): void {
  const { transform, format } = header.picture.layout.sps;
  const { component, width, height } = block;
  const residual = buffers[component];
  scale(coefficients, header, unit, block, qp);
  if (block.skipsTransform) {
    for (let y = 0; y < height; y++)
      for (let x = 0; x < width; x++) residual[y * width + x] = coefficients.values[y * CODED_SIZE + x];
    return;
  }
  if (usesLfnst(unit, block))
    inverseLfnst(coefficients, block, unit.lfnst, wideAngleMode(mode, unit, component, block));
  inverseTransform(residual, coefficients, transform, unit, block, format.bitDepth);
}

/** Each component's residual row by row, if it has one. The next call overwrites them. */
export function residualsOf(
  header: ResolvedHeader,
  unit: CodingUnit,
  transformUnit: TransformUnit,
  qps: readonly number[],
  modes: IntraModes,
): readonly (Int32Array | undefined)[] {
  const { blocks, coded, isJoint, width, height } = transformUnit;
  const residuals = blocks.map((block, component) => {
    if (!block) return undefined;
    const index = qpIndexOf(transformUnit, component);
    const qp = qps[index] + (unit.act ? ACT_QP_OFFSETS[index] : 0);
    decodeBlock(header, unit, block, qp, component === 0 ? modes.luma : modes.chroma);
    return buffers[component];
  });
  const joint = isJoint ? (blocks[1] ?? blocks[2]) : undefined;
  if (joint) {
    const [, cb, cr] = buffers;
    deriveJointResidual(cb, cr, joint.width * joint.height, jointModeOf(coded[1], coded[2]), header.picture.jointSign);
    residuals.splice(1, 2, cb, cr);
  }
  if (!unit.act) return residuals;
  buffers.forEach((buffer, component) => residuals[component] ?? buffer.fill(0, 0, width * height));
  inverseColourTransform(buffers, width * height, header.picture.layout.format.bitDepth);
  return buffers;
}
