import { times, total } from '../../../support/arrays.js';
import { all, any, flag, localparam, type Bundle, type Module, type Signal } from '../../hdl/index.js';
import { isOrigin, type Spot } from './grid.js';
import type { Plan } from './plan.js';
import { laneAt, VVC_SHAPES } from './shapes.js';
import { LANES } from './streams.js';

/** What a block must be for its levels to clear each flag. */
export type Eligibility = Record<'fitsLfnst' | 'keepsEight' | 'fitsMts', Signal>;

export const eligibilityOf = ({ fitsLfnst, keepsEight, chroma, transformSkip }: Plan): Eligibility => ({
  fitsLfnst,
  keepsEight,
  fitsMts: all(chroma.not(), transformSkip.not()),
});

const LATER_LANES = localparam(
  'LATER_LANES',
  total(times(LANES - 8, (index) => 2 ** laneAt(VVC_SHAPES[0], 8 + index))),
  'A bit for each lane of a 4x4 from index 8 of its scan on',
);

export type Findings = Record<'lfnstDcOnly' | 'lfnstZeroOut' | 'mtsDcOnly' | 'mtsZeroOut', Signal>;

/** Which of the four flags a block clears, as soon as that is known: `isLast` at its last position, `isCoded` at other sub-blocks. */
export function clearedFlags(
  m: Module,
  plan: Plan,
  at: Spot & Record<'lane' | 'isLast' | 'isCoded', Signal>,
): Findings {
  const { fitsLfnst, keepsEight, fitsMts } = eligibilityOf(plan);
  const beyondFirst = m.wire('beyond_first', isOrigin(at).not());
  const beyondDc = m.wire('beyond_dc_lane', at.lane.ne(0));
  const beyondEight = m.wire('beyond_eighth_lane', m.wire('later_lanes_from_here', LATER_LANES.shr(at.lane)).bit(0));
  return {
    lfnstDcOnly: all(at.isLast, fitsLfnst, beyondFirst.not(), beyondDc),
    lfnstZeroOut: all(at.isLast, fitsLfnst, beyondFirst.or(keepsEight.and(beyondEight))),
    mtsDcOnly: all(at.isLast, fitsMts, beyondFirst.or(beyondDc)),
    mtsZeroOut: all(at.isLast.or(at.isCoded), fitsMts, any(at.x.gt(3), at.y.gt(3))),
  };
}

interface CodedSubBlock extends Spot, Eligibility {
  /** A bit for each lane. */
  readonly present: Signal;
  readonly last: Signal;
}

/** The four flags that LFNST and MTS need, up to and with this sub-block. `counted` is high once for each. */
export function transformFlags(m: Module, counted: Signal, isCoded: Signal, subBlock: CodedSubBlock): Bundle {
  m.comment('What the block tells LFNST and MTS');
  const { x, y, present, last, fitsLfnst, keepsEight, fitsMts } = subBlock;
  const soFar = (name: string, here: Signal): Signal => {
    const earlier = m.register(`${name}_earlier`, flag, { reset: 0 });
    const either = m.wire(name, earlier.or(isCoded.and(here)));
    earlier.load([counted, either.and(last.not())]);
    return either;
  };
  const beyondFirst = soFar('beyond_first_sub_block', isOrigin(subBlock).not());
  const beyond16 = soFar('beyond_16', any(x.gt(3), y.gt(3)));
  const beyondDc = m.wire('beyond_dc', present.shr(1).ne(0));
  const beyondEight = m.wire('beyond_eight', present.and(LATER_LANES).ne(0));
  return {
    lfnstDcOnly: all(fitsLfnst, beyondFirst.not(), beyondDc).not(),
    lfnstZeroOut: all(fitsLfnst, beyondFirst.or(keepsEight.and(beyondEight))).not(),
    mtsDcOnly: all(fitsMts, beyondFirst.or(beyondDc)).not(),
    mtsZeroOut: all(fitsMts, beyond16).not(),
  };
}
