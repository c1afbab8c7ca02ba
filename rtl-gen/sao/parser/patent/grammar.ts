import type { SaoParserSettings } from '../../../../model/sao/parser/settings.js';
import { classifiersOf, groupsOf, longestRun, offsetCount, variantsOf } from '../../../../model/sao/settings.js';
import { bundleOf, type Grammar, type StateView } from '../../../cabac/parser-grammar.js';
import { all, any, constant, flag, mapSignals, priority, toSignal, uint, upTo, widthOf } from '../../../hdl/index.js';
import type { Signal, Value } from '../../../hdl/index.js';
import { patentTypes, sidesOf, type Side } from '../../patent-types.js';
import { questionOf, reaches } from '../grammar-parts.js';
import { placeBitsOf, suits } from './references.js';
import { FLAGS, milestones, PHASES, type PatentState, type Phases, type Syntax } from './state.js';

const sendsTypeFirst = (settings: SaoParserSettings): boolean => variantsOf(settings).merge.startsWith('same');

interface Events extends Record<'opens' | 'typeEnds' | 'block' | 'place', Signal> {
  declines(side: Side): Signal;
}

/** The way through a block's merge flags and type, in either order. A candidate that cannot serve has no flag. */
function header({ m, settings, references }: Syntax, name: string, events: Events): Phases {
  const { opens, typeEnds, block, place } = events;
  const phases = bundleOf(PHASES, () => constant(0));
  const typeFirst = sendsTypeFirst(settings);
  let unmerged = typeFirst ? typeEnds : opens;
  for (const side of sidesOf(settings)) {
    const candidate = references.candidate(name, side, block);
    const hasFlag = typeFirst
      ? m.wire(`${name}_${side}_suits`, suits(settings, candidate, place))
      : candidate.available;
    phases[FLAGS[side]] = unmerged.and(hasFlag);
    unmerged = m.wire(`${name}_past_${side}`, unmerged.and(hasFlag.not()).or(events.declines(side)));
  }
  return { ...phases, typeOn: typeFirst ? opens : unmerged, nonzero: typeFirst ? unmerged : typeEnds };
}

function nextState(syntax: Syntax, name: string, state: PatentState, bin: Signal): PatentState {
  const { m, settings, references } = syntax;
  const ends = milestones(syntax, name, state, bin);
  const zero = bin.not();
  // A merge that copies only the type goes on to the offsets, unless that type is off.
  const [left, up] = (['left', 'up'] as const).map((side) => references.candidate(`${name}_own`, side, state.block));
  const copiesType = variantsOf(settings).merge === 'type' ? ends.merge : constant(0);
  const inherits = m.wire(`${name}_inherits`, copiesType.and(state.mergeLeft.mux(left.on, up.on)));
  const over = m.wire(`${name}_block_ends`, any(ends.merge.and(inherits.not()), state.typeOn.and(zero), ends.offsets));
  const lastBlock = groupsOf(settings).length - 1;
  const opens = m.wire(`${name}_opens`, all(over, references.ctu.chromaEnabled, state.block.ne(lastBlock)));
  const lastButOne = patentTypes(classifiersOf(settings)).length - 2;
  const typeEnds = m.wire(`${name}_type_ends`, state.typeMore.and(zero.or(reaches(state.place, lastButOne))));
  const counted = state.place.add(state.typeMore.and(bin)).low(state.place.width);
  const inherited = state.mergeLeft.mux(left.place, up.place);
  const block = m.wire(`${name}_block`, state.block.add(opens).narrow(upTo(lastBlock)));
  const place = m.wire(
    `${name}_place`,
    priority(
      [
        [state.typeOn, 0],
        [copiesType, inherited],
      ],
      counted,
    ),
  );
  const phases = header(syntax, name, {
    opens,
    typeEnds,
    block,
    place,
    declines: (side) => state[FLAGS[side]].and(zero),
  });
  const rest = {
    ...phases,
    typeMore: state.typeOn.and(bin).or(state.typeMore.and(typeEnds.not())),
    nonzero: any(phases.nonzero, inherits, ends.offset.and(ends.offsets.not())),
    sign: state.nonzero.and(bin),
    // After an overrun no phase is left, so the CTU ends there.
    run: state.sign.or(all(state.run, bin, ends.overrun.not())),
    index: ends.offsets.mux(0, state.index.add(ends.offset).low(state.index.width)),
    magnitude: state.nonzero.mux(bin, state.magnitude.add(state.run.and(bin)).low(state.magnitude.width)),
  };
  return { ...mapSignals(rest, (value, key) => m.wire(`${name}_${key}`, value)), block, place };
}

/** Each block has its own merge flags, type code and offsets. */
export function patentGrammar(syntax: Syntax): Grammar<Record<string, never>, PatentState> {
  const { m, settings, references } = syntax;
  const blocks = groupsOf(settings).length;
  const zero = constant(0);
  return {
    ranges: {
      ...bundleOf(PHASES, () => flag),
      block: upTo(blocks - 1),
      place: uint(placeBitsOf(settings)),
      index: upTo(offsetCount(classifiersOf(settings)) - 1),
      magnitude: uint(widthOf(upTo(longestRun(settings)))),
    },
    first() {
      const { lumaEnabled, chromaEnabled } = references.ctu;
      const opens = m.wire('syntax_present', lumaEnabled.or(chromaEnabled));
      const block = blocks > 1 ? lumaEnabled.not() : zero;
      const phases = header(syntax, 'opening', { opens, typeEnds: zero, block, place: zero, declines: () => zero });
      return {
        ...mapSignals(phases, (value, key) => m.wire(`opening_${key}`, value)),
        block,
        place: zero,
        index: zero,
        magnitude: zero,
      };
    },
    view(name, state): StateView<PatentState> {
      const flags = any(...sidesOf(settings).map((side) => state[FLAGS[side]]));
      const inBypass = any(state.typeMore, state.nonzero, state.sign, state.run);
      return {
        ...questionOf(
          m,
          name,
          { hasContext: flags.or(state.typeOn), typeOn: state.typeOn, inBypass },
          settings.standard,
        ),
        after: (next, bin: Value) => nextState(syntax, next, state, toSignal(bin)),
      };
    },
  };
}
