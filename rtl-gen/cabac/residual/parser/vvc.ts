import { any, flag, mapValues, upTo, type Signal } from '../../../hdl/index.js';
import { shapeTables } from '../plan.js';
import { LANES } from '../streams.js';
import type { LevelReader } from './levels.js';
import { PARTS } from './parts.js';
import { commonTransitions, exitsOf, kindOf } from './transitions.js';
import { openCells, writeCells } from './vvc-cells.js';
import { readFlags, type FirstPass } from './vvc-flags.js';
import { finishLevels, noteLevel } from './vvc-magnitudes.js';
import { orderPasses, type LaterPasses } from './vvc-passes.js';
import type { VvcParts, VvcState } from './vvc-states.js';

const CURSOR_DOCS = {
  lane: 'The lane being read',
  next: 'The one after it; after the first pass, the first that the budget did not reach',
  template: 'The lane whose neighbours are being gathered',
};

function transitionsOf(
  parts: VvcParts,
  first: FirstPass,
  later: LaterPasses,
): ReturnType<LevelReader<VvcState>['transitions']> {
  const { m, to, bin } = parts.machine;
  const skips = parts.walk.plan.transformSkip;
  const exits = exitsOf(parts);
  const after = (name: string, state: Signal): Signal => m.wire(`after_${name}`, state);
  const magnitudes = after('magnitudes', later.hasLevels.mux(to.SIGNS, exits.subBlock));
  const queue = after('queue', skips.mux(to.TS_VISIT, later.hasRest.mux(to.PREFIX, magnitudes)));
  const flags = after('flags', later.takesQueued.mux(skips.mux(to.TS_GREATER, to.PREFIX), queue));
  const position = after('position', first.goesOn.mux(to.SIG, flags));
  const code = after('code', later.wasRemainder.mux(later.codeFollows.mux(to.PREFIX, to.SIGNS), to.SETTLE));
  const whole = after('whole_level', later.isLastLane.mux(magnitudes, to.PREFIX));
  const visit = after('visit', later.isLastLane.mux(exits.subBlock, to.TS_VISIT));
  return {
    ...commonTransitions(parts, exits, {
      plainPosition: to.PLACING,
      placing: skips.mux(to.SUB_BLOCK_FLAG, to.GREATER1),
      codedSubBlock: to.PRIME,
      code,
      suffix: code,
      signs: exits.subBlockByField,
    }),
    PRIME: to.START,
    START: position,
    SIG: first.isSignificant.mux(skips.mux(to.TS_SIGN, to.GREATER1), position),
    TS_SIGN: to.GREATER1,
    GREATER1: bin.mux(to.PARITY, position),
    PARITY: skips.mux(position, to.GREATER3),
    GREATER3: position,
    TS_GREATER: later.asksMore.mux(to.TS_GREATER, flags),
    TS_VISIT: later.hasCode.mux(to.PREFIX, visit),
    SETTLE: skips.mux(later.hasBypassSign.mux(to.TS_BYPASS_SIGN, visit), whole),
    TS_BYPASS_SIGN: visit,
  };
}

export function readVvcLevels(parts: VvcParts): LevelReader<VvcState> {
  const { m, enters } = parts.machine;
  const tables = shapeTables(m, 'vvc', parts.walk.plan);
  const cursor = mapValues(CURSOR_DOCS, (doc, key) =>
    m.register(`${key === 'lane' ? 'this' : key}_lane`, upTo(LANES - 1), { reset: 0, doc }),
  );
  const wholeIsOdd = m.forward('whole_is_odd', flag, 'In SETTLE: the parity of a level beyond the budget');
  const wholeIsPresent = m.forward('whole_is_present', flag, 'In SETTLE: that level is not 0');

  const inTemplate = m.part(...PARTS.template);
  const cells = inTemplate(() => openCells(parts, tables, cursor));
  const first = m.part(...PARTS.firstPass)(() => readFlags(parts, tables, cursor, cells.neighbours, wholeIsOdd));
  const later = m.part(...PARTS.laterPasses)(() =>
    orderPasses(parts, cursor, first, { own: cells.own, wholeIsPresent }),
  );
  const step = { lane: cursor.lane, own: cells.own, level: first.level, ...later };
  const inMagnitudes = m.part(...PARTS.magnitudes);
  const read = inMagnitudes(() => noteLevel(parts, step, { wholeIsOdd, wholeIsPresent }));
  inTemplate(() => writeCells(parts, cells, step, read));
  return {
    lastSpot: first.lastSpot,
    lane: cursor.lane,
    endsWithField: parts.bypass.signsEnd,
    signCount: later.signCount,
    hidesSign: later.hidesSign,
    change: inMagnitudes(() => finishLevels(parts, tables, { lane: cursor.lane, topLane: first.topLane }, read)),
    transitions: () => transitionsOf(parts, first, later),
    kind: () =>
      kindOf(parts, {
        skips: any(enters.PRIME, enters.START, enters.SETTLE, enters.TS_VISIT, enters.SIG.and(first.infers)),
        bypasses: enters.TS_BYPASS_SIGN,
      }),
  };
}
