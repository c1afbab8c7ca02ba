import { positionsPerCycle, type ResidualSettings } from '../../../../model/cabac/residual/settings.js';
import type { Standard } from '../../../../model/settings.js';
import {
  mapValues,
  Module,
  type Bundle,
  registerSlice,
  type Circuit,
  type Fields,
  type Signal,
  type Sink,
  type Source,
} from '../../../hdl/index.js';
import { laneFields, pickLanes, type BinLanes } from '../../lane-picker.js';
import type { ResidualLimits } from '../limits.js';
import { planBlock } from '../plan.js';
import { blockFields, subBlockFields, verdictFields, withLast, type SubBlockItem } from '../streams.js';
import { binariseHevc } from './hevc.js';
import { walkSubBlocks } from './jobs.js';
import { PARTS } from './parts.js';
import { slotsOf } from './slots.js';
import { takeSteps } from './steps.js';
import { binariseVvc } from './vvc.js';

export type ResidualBinariserIo = {
  block: Source<Bundle>;
  levels: Source<SubBlockItem>;
  bins: Sink<BinLanes & { last: Signal }>;
};

export const binariserVerdict = (standard: Standard, wording = withLast): Fields =>
  verdictFields(standard, wording('the syntax cannot carry the levels as they were given'), wording);

export function generateResidualBinariser(
  settings: ResidualSettings,
  limits: ResidualLimits,
): Circuit<ResidualBinariserIo> {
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

  m.explain(
    'A walk gives each sub-block in coding order. This module codes it in one step or more, and each step makes a row of bins, ' +
      'which is then cut into items. A lane of a sub-block is a position in it, counted row by row.',
  );
  const plans = m.part(...PARTS.plan)(() =>
    registerSlice(
      m,
      'plan',
      block.map((description) => planBlock(m, standard, { ...description, ...limits.fixed })),
    ),
  );
  const jobs = m.part(...PARTS.subBlocks)(() => walkSubBlocks(m, standard, plans, levels));
  const steps = takeSteps(m, standard, jobs, (stepping) =>
    standard === 'hevc' ? binariseHevc(m, stepping) : binariseVvc(m, stepping, positionsPerCycle(settings)),
  );
  m.part(...PARTS.lanes)(() => {
    const { rows } = steps;
    const picked = pickLanes(m, rows, slotsOf(m, standard, steps, groupBins), rows.data.ends, settings);
    m.comment('The item');
    const found = mapValues(verdict, (_, key) => rows.data[key]);
    bins.connect(
      registerSlice(
        m,
        'item',
        picked.map((lanes) => ({ ...lanes, ...found })),
      ),
    );
  });
  return m.finish({ block, levels, bins } as ResidualBinariserIo, 3, 'from a sub-block to its first bins');
}
