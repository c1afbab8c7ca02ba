import { positionsPerCycle, type ResidualSettings } from '../../../../model/cabac/residual/settings.js';
import type { Standard } from '../../../../model/settings.js';
import {
  Module,
  registerSlice,
  type Circuit,
  type Fields,
  type Signal,
  type Sink,
  type Source,
} from '../../../hdl/index.js';
import { laneFields, pickLanes, type BinLanes } from '../../lane-picker.js';
import { bundleOf, type Bundle } from '../../parser-grammar.js';
import { planBlock } from '../plan.js';
import { sized } from '../proof-size.js';
import { blockFields, subBlockFields, verdictFields, type SubBlockItem } from '../streams.js';
import { binariseHevc } from './hevc.js';
import { walkSubBlocks } from './jobs.js';
import { slotsOf } from './slots.js';
import { takeSteps } from './steps.js';
import { binariseVvc } from './vvc.js';

export type ResidualBinariserIo = {
  block: Source<Bundle>;
  levels: Source<SubBlockItem>;
  bins: Sink<BinLanes & { last: Signal }>;
};

export const binariserVerdict = (standard: Standard): Fields =>
  verdictFields(standard, 'With last: the syntax cannot carry the levels as they were given');

export function generateResidualBinariser(settings: ResidualSettings): Circuit<ResidualBinariserIo> {
  const { standard, groupBins } = settings;
  const m = new Module(
    'cabac_residual',
    `Turns the coefficients of ${standard.toUpperCase()} blocks into bins, and selects every context.`,
  );
  const block = m.inputStream('block', 'The residual blocks, in coding order', blockFields(standard)) as Source<Bundle>;
  const levels = m.inputStream(
    'levels',
    "Each block's sub-blocks, in coding order; empty ones may be left out",
    subBlockFields,
  );
  const verdict = binariserVerdict(standard);
  const bins: Sink = m.outputStream('bins', "Each block's bins, for the encoder's lanes", {
    ...laneFields(settings, 'block'),
    ...verdict,
  });

  const plans = registerSlice(
    m,
    'plan',
    block.map((description) => planBlock(m, standard, sized(settings, description))),
  );
  const jobs = walkSubBlocks(m, standard, plans, levels);
  const steps = takeSteps(
    m,
    standard,
    jobs,
    standard === 'hevc' ? binariseHevc : (_, stepping) => binariseVvc(m, stepping, positionsPerCycle(settings)),
  );
  m.comment('The row of bins that a step has made');
  const rows = registerSlice(m, 'row', steps);
  const picked = pickLanes(m, rows, slotsOf(m, standard, rows.data, groupBins), rows.data.ends, settings);
  m.comment('The item');
  const found = bundleOf(Object.keys(verdict), (key) => rows.data[key as 'error']);
  bins.connect(
    registerSlice(
      m,
      'item',
      picked.map((lanes) => ({ ...lanes, ...found })),
    ),
  );
  return m.finish({ block, levels, bins } as ResidualBinariserIo, 3, 'from a sub-block to its first bins');
}
