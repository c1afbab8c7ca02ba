import type { ResidualSettings } from '../../../../model/cabac/residual/settings.js';
import { delayAll, field, flag, Module, registerSlice } from '../../../hdl/index.js';
import type { Bundle, Circuit, Source, Wire } from '../../../hdl/index.js';
import { decoderLink } from '../../syntax/link.js';
import type { ResidualLimits } from '../limits.js';
import { planBlock } from '../plan.js';
import { blockFields } from '../streams.js';
import { levelsOutFields, parse, type LevelsIo } from './parse.js';
import type { ResidualMachine } from './states.js';
import type { Blocks } from './walk.js';

export type ResidualParserIo = LevelsIo & { block: Source<Bundle> };

function holdBlocks(
  { m, advance }: ResidualMachine,
  block: Source<Bundle>,
  { standard }: ResidualSettings,
  limits: ResidualLimits,
): Blocks {
  const plans = block.map((description) => planBlock(m, standard, { ...description, ...limits.fixed }));
  m.comment('The next block');
  const next = registerSlice(m, 'next', plans);
  m.comment('The block that is being read');
  const starts = m.forward('starts_block', flag, 'The step begins the next block');
  return { next, starts, plan: delayAll(m, 'plan', next.data, { enable: advance.and(starts) }) };
}

/** With `showsBusy` it has an output that tells an arbiter when it needs the decoder. */
export function generateResidualParser(
  settings: ResidualSettings,
  limits: ResidualLimits,
  showsBusy = false,
): Circuit<ResidualParserIo & { busy: Wire }> {
  const { standard } = settings;
  const m = new Module(
    'cabac_residual',
    `Parses the coefficients of ${standard.toUpperCase()} blocks, and selects every context.`,
  );
  const io = {
    block: m.inputStream('block', 'The residual blocks, in decoding order', blockFields(standard)),
    ...decoderLink(m, settings),
    levels: m.outputStream(
      'levels',
      "Each block's coded sub-blocks and its final one, in coding order",
      levelsOutFields(standard),
    ),
  } as unknown as ResidualParserIo;
  const busy = showsBusy
    ? m.output('busy', field(flag, 'A block has been taken, and has not had its last answer'))
    : undefined;
  const intake = { blocks: (machine: ResidualMachine) => holdBlocks(machine, io.block, settings, limits) };
  const { blocks, machine } = parse(m, io, intake, settings, limits);
  busy?.drive(blocks.next.valid.or(machine.is.IDLE.not()));
  return m.finish(
    { ...io, ...(busy && { busy }) } as ResidualParserIo & { busy: Wire },
    4,
    "from a sub-block's last answer to its item",
  );
}
