import type { SaoParserSettings } from '../../../../model/sao/parser/settings.js';
import { classifiersOf, groupsOf, longestRun, offsetCount, variantsOf } from '../../../../model/sao/settings.js';
import type { Grammar, Parse, States } from '../../../cabac/syntax/grammar.js';
import {
  all,
  any,
  constant,
  field,
  nameAll,
  priority,
  recordOf,
  uint,
  upTo,
  widthOf,
  type Signal,
} from '../../../hdl/index.js';
import { patentTypes, sidesOf } from '../../patent-types.js';
import { questionOf, reaches } from '../grammar-parts.js';
import { placeBitsOf, suits } from './references.js';
import {
  FLAGS,
  milestones,
  STATES,
  type PatentParse,
  type PatentState,
  type PatentVariables,
  type Syntax,
} from './state.js';

const flagStates = (settings: SaoParserSettings): (typeof FLAGS)[keyof typeof FLAGS][] =>
  sidesOf(settings).map((side) => FLAGS[side]);
const sendsTypeFirst = (settings: SaoParserSettings): boolean => variantsOf(settings).merge.startsWith('same');

/** For each candidate, the state of the first merge flag from there on; and last, what follows them. One that cannot serve has no flag. */
function mergeFlags(
  { m, settings, references }: Syntax,
  name: string,
  to: States<PatentState>,
  block: Signal,
  place: Signal,
): Signal[] {
  const typeFirst = sendsTypeFirst(settings);
  const states = [typeFirst ? to.NONZERO : to.TYPE_ON];
  for (const side of sidesOf(settings).toReversed()) {
    const candidate = references.candidate(name, side, block);
    const hasFlag = typeFirst
      ? m.wire(`${name}_${side}_suits`, suits(settings, candidate, place))
      : candidate.available;
    states.unshift(m.wire(`${name}_flags_from_${side}`, hasFlag.mux(to[FLAGS[side]], states[0])));
  }
  return states;
}

function step(syntax: Syntax, to: States<PatentState>, now: PatentParse, bin: Signal): Parse<PatentVariables> {
  const { m, settings, references } = syntax;
  const { is } = now;
  const ends = milestones(syntax, 'next', now, bin);
  const [left, up] = (['left', 'up'] as const).map((side) => references.candidate('own', side, now.block));
  const copiesType = variantsOf(settings).merge === 'type' ? ends.merge : constant(0);
  const inherits = m.wire(
    'inherits_type',
    copiesType.and(is.MERGE_LEFT.mux(left.on, up.on)),
    'Its offsets still follow',
  );
  const over = m.wire('block_ends', any(ends.merge.and(inherits.not()), is.TYPE_ON.and(bin.not()), ends.offsets));
  const lastBlock = groupsOf(settings).length - 1;
  const blockFollows = m.wire('block_follows', all(references.ctu.chromaEnabled, now.block.ne(lastBlock)));
  const lastButOne = patentTypes(classifiersOf(settings)).length - 2;
  const typeEnds = m.wire('type_ends', bin.not().or(reaches(now.place, lastButOne)));
  const places = [
    [is.TYPE_ON, 0],
    [copiesType, is.MERGE_LEFT.mux(left.place, up.place)],
  ] as const;
  const variables = nameAll(m, 'next', {
    block: now.block.add(over.and(blockFollows)).narrow(upTo(lastBlock)),
    place: priority(places, now.place.add(is.TYPE_MORE.and(bin)).low(now.place.width)),
    index: ends.offsets.mux(0, now.index.add(ends.offset).low(now.index.width)),
    magnitude: is.NONZERO.mux(bin, now.magnitude.add(is.RUN.and(bin)).low(now.magnitude.width)),
  });

  const typeFirst = sendsTypeFirst(settings);
  const flags = mergeFlags(syntax, 'next', to, variables.block, variables.place);
  const afterBlock = m.wire('after_block', blockFollows.mux(typeFirst ? to.TYPE_ON : flags[0], to.DONE));
  const afterMerge = m.wire('after_merge', inherits.mux(to.NONZERO, afterBlock));
  const afterOffset = m.wire('after_offset', ends.offsets.mux(afterBlock, to.NONZERO));
  const state = now.next('next_state', {
    ...recordOf(flagStates(settings), (_, at) => bin.mux(afterMerge, flags[at + 1])),
    DONE: to.DONE,
    TYPE_ON: bin.mux(to.TYPE_MORE, afterBlock),
    TYPE_MORE: typeEnds.mux(typeFirst ? flags[0] : to.NONZERO, to.TYPE_MORE),
    NONZERO: bin.mux(to.SIGN, afterOffset),
    SIGN: to.RUN,
    RUN: bin.mux(ends.overrun.mux(to.DONE, to.RUN), afterOffset),
  });
  return { ...variables, state };
}

/** Each block has its own merge flags, type code and offsets. */
export function patentGrammar(syntax: Syntax): Grammar<Record<string, never>, PatentState, PatentVariables> {
  const { m, settings, references } = syntax;
  const blocks = groupsOf(settings).length;
  const zero = constant(0);
  const flags = flagStates(settings);
  return {
    states: { ...STATES, ...recordOf(flags, (_, at) => `The flag for merging with ${sidesOf(settings)[at]}`) },
    variables: {
      block: field(upTo(blocks - 1), 'Of the components that share their parameters'),
      place: field(uint(placeBitsOf(settings)), "The ones of the type code so far; at its end, the type's place"),
      index: field(upTo(offsetCount(classifiersOf(settings)) - 1), 'Which offset is being read'),
      magnitude: field(uint(widthOf(upTo(longestRun(settings)))), 'Its magnitude, if its code ends now'),
    },
    first(to) {
      const { lumaEnabled, chromaEnabled } = references.ctu;
      const block = blocks > 1 ? lumaEnabled.not() : zero;
      const opening = sendsTypeFirst(settings) ? to.TYPE_ON : mergeFlags(syntax, 'first', to, block, zero)[0];
      const state = m.wire('first_state', lumaEnabled.or(chromaEnabled).mux(opening, to.DONE));
      return { state, block, place: zero, index: zero, magnitude: zero };
    },
    step: (to, now, _, bin) => step(syntax, to, now, bin),
    question: (name, { is }) =>
      questionOf(m, name, { ...is, merge: any(...flags.map((own) => is[own])) }, settings.standard),
  };
}
