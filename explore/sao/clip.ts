// A coded clip, cut up for SAO's encoders.
import type { EstimatorComponent } from '../../model/sao/estimator/golden.js';
import type { ByBlock, ClipShape } from '../../model/sao/patent/clip.js';
import { blockStatistics, type BlockStatistics } from '../../model/sao/patent/statistics.js';
import { ctbsOf, withOriginals } from '../../sim/sao/picture.js';
import { times } from '../../support/arrays.js';
import type { Picture } from '../../support/picture.js';
import { BIT_DEPTH, chromaQp, lambdaOf } from '../coder/format.js';

export const CTU_SIZE = 64;
export const FORMAT = { standard: 'vvc', bitDepth: BIT_DEPTH } as const;

export class CodedClip {
  readonly shape: ClipShape;
  /** For each component. */
  readonly lambdas: readonly number[];
  private gathered?: ByBlock<BlockStatistics>;

  constructor(
    private readonly originals: readonly Picture[],
    private readonly reconstructions: readonly Picture[],
    qp: number,
  ) {
    const [columns, rows] = [originals[0].width, originals[0].height].map((side) => Math.ceil(side / CTU_SIZE));
    this.shape = { frames: originals.length, columns, rows };
    this.lambdas = [qp, chromaQp(qp), chromaQp(qp)].map((own) => Math.round(lambdaOf(own)));
  }

  /** Cut afresh at each call, as a clip's CTBs take much more memory than its frames. */
  components(frame: number, ctu: number): EstimatorComponent[] {
    const { columns } = this.shape;
    const place = { x: CTU_SIZE * (ctu % columns), y: CTU_SIZE * Math.floor(ctu / columns), width: CTU_SIZE };
    const components = withOriginals(ctbsOf(this.reconstructions[frame], place, []), this.originals[frame], 0);
    return components.map((component, at) => ({ ...component, lambda: this.lambdas[at] }));
  }

  /** Gathered once, for all of the SAO patent's variants. */
  get statistics(): ByBlock<BlockStatistics> {
    const { frames, columns, rows } = this.shape;
    const format = { ...FORMAT, edgeShapes: 'ring' } as const;
    return (this.gathered ??= times(frames, (frame) =>
      times(columns * rows, (ctu) =>
        this.components(frame, ctu).map(({ ctb, original }) => blockStatistics(ctb, original, format)),
      ),
    ));
  }
}
