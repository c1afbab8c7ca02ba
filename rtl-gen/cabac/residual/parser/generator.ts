import type { ResidualSettings } from '../../../../model/cabac/residual/settings.js';
import { all, delayAll, field, flag, mapValues, Module, registerSlice, widthOf, upTo } from '../../../hdl/index.js';
import type { Bundle, Circuit, Signal, Sink, Source, Wire } from '../../../hdl/index.js';
import { decoderLink, type DecoderLink } from '../../syntax/link.js';
import { Machine } from '../../syntax/machine.js';
import { mirrored } from '../grid.js';
import { HIGHEST_RICE } from '../hevc-contexts.js';
import type { ResidualLimits } from '../limits.js';
import { planBlock } from '../plan.js';
import { blockFields, subBlockFields, verdictFields, type SubBlockItem, type Verdict } from '../streams.js';
import { eligibilityOf } from '../transform-flags.js';
import { gatherLevels, type Closing } from './buffer.js';
import { BypassReader } from './bypass.js';
import { HEVC_STATES, readHevcLevels } from './hevc.js';
import { readLastPosition } from './last-position.js';
import type { LevelReader, Parts } from './levels.js';
import { PARTS } from './parts.js';
import { COMMON_STATES, type CommonState, type ResidualMachine } from './states.js';
import { VVC_STATES } from './vvc-states.js';
import { readVvcLevels } from './vvc.js';
import { Walk, type Blocks } from './walk.js';

export type ResidualParserIo = DecoderLink & { block: Source<Bundle>; levels: Sink<SubBlockItem & Verdict> };

/** What a standard adds to the parts that both have. */
interface Syntax<K extends string> {
  readonly states: Readonly<Record<K, string>>;
  readonly highestRice: number;
  readLevels(parts: Parts<K>): LevelReader<K>;
}

export const levelsOutFields = (standard: ResidualSettings['standard']): ReturnType<typeof verdictFields> => ({
  ...subBlockFields,
  ...verdictFields(standard, "An illegal level, or the decoder's error flag, here or earlier in the block"),
});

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

/** What is known of the sub-block follows its levels, two steps behind. */
function closingOf(
  { machine, walk }: Parts,
  closes: Signal,
  hidesSign: Signal,
  { standard }: ResidualSettings,
): Closing {
  const { m, is } = machine;
  m.comment('What is known of the sub-block follows its levels, two steps behind');
  const closing: Closing = {
    ...mirrored(walk.spot, walk.plan),
    ...(standard === 'vvc' && eligibilityOf(walk.plan)),
    closes,
    error: all(machine.answer.error, is.IDLE.not(), is.END.not()),
    last: walk.isFinal,
    hidesSign,
  };
  const delayed = (stage: string, values: Bundle): Bundle =>
    mapValues(values, (value, key) =>
      machine.delay(`${stage}_step_${key}`, value, ['closes', 'error'].includes(key) ? { reset: 0 } : {}),
    );
  return delayed('change', delayed('read', closing)) as Closing;
}

/** Gives whether the parser needs the decoder. */
function parse<K extends string>(
  m: Module,
  io: ResidualParserIo,
  syntax: Syntax<K>,
  settings: ResidualSettings,
  limits: ResidualLimits,
): Signal {
  const { standard, bypassBins, unaryBins } = settings;
  const answerBits = Math.max(bypassBins, 1 + (unaryBins > 1 ? widthOf(upTo(unaryBins - 1)) : 0));
  const machine = new Machine<CommonState | K>(m, io, { ...COMMON_STATES, ...syntax.states }, answerBits);
  const blocks = m.part(...PARTS.plan)(() => holdBlocks(machine, io.block, settings, limits));
  const walk = new Walk(machine, standard, blocks);
  const inBypass = m.part(...PARTS.bypass);
  const bypass = inBypass(() => new BypassReader(machine, settings, limits.format, syntax.highestRice));
  const last = m.part(...PARTS.lastPosition)(() => readLastPosition(machine, walk, bypass.gathered));
  const parts = { machine, walk, bypass, last };
  const reader = syntax.readLevels(parts);
  const count = inBypass(() => bypass.finish(last, reader.signCount));
  const { context, closes } = m.part(...PARTS.subBlocks)(() =>
    walk.finish(reader.lastSpot, reader.endsWithField, last.openingContext),
  );
  const room = m.part(...PARTS.buffer)(() =>
    gatherLevels(m, machine.advance, reader.change, closingOf(parts, closes, reader.hidesSign, settings), io.levels),
  );
  m.comment('The transitions');
  machine.finish({
    transitions: reader.transitions(),
    request: () => ({ kind: reader.kind(), count }),
    context,
    room,
    hasWork: blocks.next.valid,
    trailingSteps: 2,
  });
  return blocks.next.valid.or(machine.is.IDLE.not());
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
  m.explain(
    'This module has the state machine, which takes a step for each answer. Its submodules keep the counters and sums that the ' +
      'transitions and the contexts go by. What a step has read becomes a magnitude two steps later, and is gathered in the buffer. ' +
      'A lane is a position in a sub-block, counted row by row.',
  );
  const isBusy =
    standard === 'hevc'
      ? parse(m, io, { states: HEVC_STATES, highestRice: HIGHEST_RICE, readLevels: readHevcLevels }, settings, limits)
      : parse(m, io, { states: VVC_STATES, highestRice: 3, readLevels: readVvcLevels }, settings, limits);
  busy?.drive(isBusy);
  return m.finish(
    { ...io, ...(busy && { busy }) } as ResidualParserIo & { busy: Wire },
    4,
    "from a sub-block's last answer to its item",
  );
}
