// The residual parser as a subroutine of a larger syntax, which issues each block's first request. No cycle is lost between the two.
import type { ResidualSettings } from '../../../../model/cabac/residual/settings.js';
import {
  all,
  at,
  concat,
  constant,
  delayAll,
  field,
  flag,
  lanes,
  mapValues,
  Module,
  offer,
  uint,
} from '../../../hdl/index.js';
import type { Bundle, Circuit, Signal, Source, Wire } from '../../../hdl/index.js';
import { decoderLink } from '../../syntax/link.js';
import type { ResidualLimits } from '../limits.js';
import { PLAN_DOCS, planBlock } from '../plan.js';
import { blockFields } from '../streams.js';
import { clearedFlags } from '../transform-flags.js';
import { levelsOutFields, parse, type LevelsIo, type Parsed } from './parse.js';
import type { ResidualMachine } from './states.js';
import type { Blocks } from './walk.js';

/** Each field has a lane for either value of the caller's bin. `call` is ready whenever the caller may take a step. */
type Calls = Source<Readonly<Record<string, readonly Signal[]>>>;

export type CalledResidualIo = LevelsIo & { call: Calls; isAsking: Wire; clears?: Wire };

/** The bits of `clears`, from bit 0. */
export const CLEARED_FLAGS = ['lfnstDcOnly', 'lfnstZeroOut', 'mtsDcOnly', 'mtsZeroOut'] as const;

function takeCalls(
  machine: ResidualMachine,
  call: Calls,
  { standard }: ResidualSettings,
  limits: ResidualLimits,
): Blocks {
  const { m, bin, advance } = machine;
  const { isCalled, ...block } = mapValues(call.data, (own, key) =>
    m.wire(`called_${key}`, at(own, bin), key === 'isCalled' ? 'A block begins' : undefined),
  );
  const next = offer(m, 'next', call.valid, planBlock(m, standard, { ...block, ...limits.fixed }));
  m.comment('The block that is being read');
  const starts = m.forward('starts_block', flag, 'The step begins the next block, for at least one value of the bin');
  const taken = mapValues(next.data, (value, key) =>
    value.loop ? m.wire(`taken_${key}`, machine.taken(key, value), { ifNeeded: PLAN_DOCS[key] }) : value,
  );
  return { next, starts, isCalled, plan: delayAll(m, 'plan', taken, { enable: advance.and(starts) }) };
}

function clearsOf({ machine, walk, lane }: Parsed): Bundle {
  const { m, is, advance } = machine;
  m.comment('What the block tells LFNST and MTS, in time for the request that follows it');
  const places = is.PLACING.and(walk.plan.transformSkip.not());
  const wasPlaced = machine.delay('was_placed', places, { reset: 0, doc: 'The step is at the last position' });
  const isLast = m.wire('reads_last_position', advance.and(wasPlaced));
  const isCoded = m.wire('opens_coded_sub_block', all(advance, (is as Bundle).PRIME));
  return clearedFlags(m, walk.plan, { ...walk.spot, lane: lane as Signal, isLast, isCoded });
}

export function generateCalledResidual(settings: ResidualSettings, limits: ResidualLimits): Circuit<CalledResidualIo> {
  const { standard } = settings;
  const m = new Module(
    'cabac_residual',
    `Parses the coefficients of ${standard.toUpperCase()} blocks, and selects every context.`,
  );
  const call = m.inputStream(
    'call',
    "A step of the caller, for either value of its bin. It issues a block's first request",
    {
      isCalled: lanes(2, flag, 'A block begins'),
      ...mapValues(blockFields(standard), (own) => lanes(2, own, own.doc as string)),
    },
  );
  const link = decoderLink(m, settings);
  const levels = m.outputStream(
    'levels',
    "Each block's coded sub-blocks and its final one, in coding order",
    levelsOutFields(standard),
  );
  const isAsking = m.output('is_asking', field(flag, 'The next request is from here, and not from the caller'));
  const clears =
    standard === 'vvc' &&
    m.output(
      'clears',
      field(
        uint(CLEARED_FLAGS.length),
        'The step clears, from bit 0: LfnstDcOnly, LfnstZeroOutSigCoeffFlag, MtsDcOnly, MtsZeroOutSigCoeffFlag',
      ),
    );
  const io = { call, ...link, levels, isAsking, ...(clears && { clears }) } as unknown as CalledResidualIo;
  m.explain("In the step that begins a block, the answer's bin is the caller's, and picks the lane of the call.");
  const intake = {
    blocks: (machine: ResidualMachine) => takeCalls(machine, io.call, settings, limits),
    hasBin: constant(1),
  };
  const parsed = parse(m, io, intake, settings, limits);
  isAsking.drive(parsed.over.not());
  call.ready.drive(parsed.over.and(parsed.canStep));
  if (clears) {
    const cleared = clearsOf(parsed);
    clears.drive(concat(...CLEARED_FLAGS.map((key) => cleared[key]).reverse()));
  }
  return m.finish(io, 4, "from a sub-block's last answer to its item");
}
