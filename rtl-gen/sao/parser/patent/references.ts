import type { SaoParserSettings } from '../../../../model/sao/parser/settings.js';
import { classifiersOf, groupsOf, variantsOf } from '../../../../model/sao/settings.js';
import { times } from '../../../../support/arrays.js';
import { constant, extract, flag, mapSignals, offer, pack, uint, upTo, widthOf } from '../../../hdl/index.js';
import type { Module, Register, Signal, Source } from '../../../hdl/index.js';
import { familyOf, patentTypes, type Side } from '../../patent-types.js';
import type { Ctu } from '../streams.js';

/** A block's type: whether SAO is on, above the type's place in `patentTypes`. */
export const placeBitsOf = (settings: SaoParserSettings): number =>
  widthOf(upTo(patentTypes(classifiersOf(settings)).length - 1));

export interface Candidate {
  readonly available: Signal;
  readonly on: Signal;
  readonly place: Signal;
}

/** The CTU in hand, and the types that it may refer to. A block is the components that share their parameters. */
export interface References {
  readonly ctu: Ctu;
  /** Starts the engine. The CTU stays in `ctu` until `done`, so the job needs no fields. */
  readonly jobs: Source<Record<string, never>>;
  /** This CTU's type for each block, which is off until it is loaded. */
  readonly own: readonly Register[];
  readonly admit: Signal;
  /** `name` goes before the names of the wires. */
  candidate(name: string, side: Side, block: Signal): Candidate;
}

/** Whether a type at `place` may use the candidate's offsets. `byKind` also keeps edges and bands apart. */
export function suits(settings: SaoParserSettings, theirs: Candidate, place: Signal, byKind?: boolean): Signal {
  const strict = byKind ?? variantsOf(settings).merge === 'same-kind';
  const family = (own: Signal): Signal => familyOf(classifiersOf(settings), strict, (_, at) => own.eq(at));
  return theirs.available.and(theirs.on).and(family(place).eq(family(theirs.place)));
}

/** One CTU at a time, because what its bins mean can depend on the types of the one before. */
export function holdCtu(m: Module, input: Source<Ctu>, done: Signal, settings: SaoParserSettings): References {
  const blocks = groupsOf(settings).length;
  const placeBits = placeBitsOf(settings);
  const type = uint(1 + placeBits);
  m.comment('The CTU in hand');
  const [busy, offered] = ['busy', 'offered'].map((name) => m.register(name, flag, { reset: 0 }));
  const jobs = offer(m, 'job', offered, {});
  input.ready.drive(busy.not());
  const admit = m.wire('admit', input.fire);
  busy.load([admit, 1], [done, 0]);
  offered.load([admit, 1], [jobs.ready, 0]);
  const ctu = mapSignals(input.data, (value, key) => m.delay(key, value, { enable: admit }));

  m.comment("Types as {on, place in the type code}: this CTU's, the last CTU's, and the upper row's");
  const own = times(blocks, (block) =>
    m.register(`own_type${block}`, type, { doc: 'Off until its block has been read' }),
  );
  const left = own.map((value, block) => m.delay(`left_type${block}`, value, { enable: admit }));
  const row = m.memory('type_row', settings.columns, uint(blocks * (1 + placeBits)), 'ram', {
    ignoresCollisions: true,
  });
  row.write(done, ctu.column, pack(own, type));
  const above = row.readRegistered('up_types', admit, input.data.column);
  const up = times(blocks, (block) => m.wire(`up_type${block}`, extract(above, block * (1 + placeBits), type)));
  return {
    ctu,
    jobs,
    own,
    admit,
    candidate(name, side, block) {
      const chosen = side === 'luma' ? own[0] : m.select(`${name}_${side}_type`, block, side === 'left' ? left : up);
      const available = side === 'luma' ? block.ne(constant(0)) : ctu[`${side}Available`];
      return { available, on: chosen.bit(placeBits), place: chosen.low(placeBits) };
    },
  };
}
