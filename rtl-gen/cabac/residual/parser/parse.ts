// The parser's state machine and its parts, whichever way its blocks come.
import type { ResidualSettings } from '../../../../model/cabac/residual/settings.js';
import { all, mapValues, widthOf, upTo } from '../../../hdl/index.js';
import type { Bundle, Module, Signal, Sink } from '../../../hdl/index.js';
import type { DecoderLink } from '../../syntax/link.js';
import { Machine } from '../../syntax/machine.js';
import { mirrored } from '../grid.js';
import { HIGHEST_RICE } from '../hevc-contexts.js';
import type { ResidualLimits } from '../limits.js';
import { subBlockFields, verdictFields, type SubBlockItem, type Verdict } from '../streams.js';
import { eligibilityOf } from '../transform-flags.js';
import { gatherLevels, type Closing } from './buffer.js';
import { BypassReader } from './bypass.js';
import { HEVC_STATES, readHevcLevels } from './hevc.js';
import { readLastPosition } from './last-position.js';
import type { LevelReader, Parts } from './levels.js';
import { PARTS } from './parts.js';
import { COMMON_STATES, type CommonState, type ResidualMachine } from './states.js';
import { openingState } from './transitions.js';
import { VVC_STATES } from './vvc-states.js';
import { readVvcLevels } from './vvc.js';
import { Walk, type Blocks } from './walk.js';

export type LevelsIo = DecoderLink & { levels: Sink<SubBlockItem & Verdict> };

/** Where a parser's blocks come from. */
export interface Intake {
  blocks(machine: ResidualMachine): Blocks;
  /** The answer's bin counts, if not only with a valid answer. */
  readonly hasBin?: Signal;
}

export interface Parsed extends Parts {
  readonly blocks: Blocks;
  /** The lane of the position being read. */
  readonly lane?: Signal;
  /** The block in hand, if any, needs no further request. */
  readonly over: Signal;
  /** A step that issues no request could be taken. */
  readonly canStep: Signal;
}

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

function parseWith<K extends string>(
  m: Module,
  io: LevelsIo,
  intake: Intake,
  syntax: Syntax<K>,
  settings: ResidualSettings,
  limits: ResidualLimits,
): Parsed {
  const { standard, bypassBins, unaryBins } = settings;
  const answerBits = Math.max(bypassBins, 1 + (unaryBins > 1 ? widthOf(upTo(unaryBins - 1)) : 0));
  const machine = new Machine<CommonState | K>(
    m,
    io,
    { ...COMMON_STATES, ...syntax.states },
    answerBits,
    intake.hasBin,
  );
  const blocks = m.part(...PARTS.plan)(() => intake.blocks(machine));
  const walk = new Walk(machine, standard, blocks);
  const inBypass = m.part(...PARTS.bypass);
  const bypass = inBypass(() => new BypassReader(machine, settings, limits.format, syntax.highestRice));
  const last = m.part(...PARTS.lastPosition)(() => readLastPosition(machine, walk, bypass.gathered));
  const parts = { machine, walk, bypass, last };
  const reader = syntax.readLevels(parts);
  const count = inBypass(() => bypass.finish(last, reader.signCount));
  const { context, closes, over } = m.part(...PARTS.subBlocks)(() =>
    walk.finish(reader.lastSpot, reader.endsWithField, last.openingContext),
  );
  const room = m.part(...PARTS.buffer)(() =>
    gatherLevels(m, machine.advance, reader.change, closingOf(parts, closes, reader.hidesSign, settings), io.levels),
  );
  m.comment('The transitions');
  const opens = blocks.isCalled?.mux(openingState(parts), machine.to.IDLE);
  const canStep = machine.finish({
    transitions: reader.transitions(),
    request: () => ({ kind: reader.kind(), count }),
    context,
    room,
    hasWork: blocks.next.valid,
    trailingSteps: 2,
    entry: opens && [blocks.starts, m.wire('opening_state', opens, 'The caller issues its request')],
  });
  return { ...parts, blocks, over, canStep, lane: reader.lane };
}

export function parse(
  m: Module,
  io: LevelsIo,
  intake: Intake,
  settings: ResidualSettings,
  limits: ResidualLimits,
): Parsed {
  m.explain(
    'This module has the state machine, which takes a step for each answer. Its submodules keep the counters and sums that the ' +
      'transitions and the contexts go by. What a step has read becomes a magnitude two steps later, and is gathered in the buffer. ' +
      'A lane is a position in a sub-block, counted row by row.',
  );
  return settings.standard === 'hevc'
    ? parseWith(
        m,
        io,
        intake,
        { states: HEVC_STATES, highestRice: HIGHEST_RICE, readLevels: readHevcLevels },
        settings,
        limits,
      )
    : parseWith(m, io, intake, { states: VVC_STATES, highestRice: 3, readLevels: readVvcLevels }, settings, limits);
}
