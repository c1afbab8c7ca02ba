import type { ResidualSettings } from '../../../../model/cabac/residual/settings.js';
import { times } from '../../../../support/arrays.js';
import { all, any, between, constant, flag, lookup, minimum, priority, uint, upTo } from '../../../hdl/index.js';
import type { Register, Signal, Wire } from '../../../hdl/index.js';
import { BinKind } from '../../decoder/streams.js';
import { escapeOffset, longestHead, type RiceFormat } from '../rice.js';
import { LEVEL_BITS } from '../streams.js';
import type { ResidualMachine } from './states.js';

/** The code that the step before has ended. It stands for (head << rice) + bits. */
export interface Code {
  readonly head: Signal;
  readonly rice: Signal;
  readonly bits: Signal;
  /** Its prefix is beyond the Rice prefixes. */
  readonly escapes: Signal;
  readonly tooLong: Signal;
}

const LONGEST_FIELD = 19;

/** Every run of bypass bins: the prefixes of remainders, and fields, whose length is known when they begin. */
export class BypassReader {
  readonly gathered: Register;
  readonly isLastGroup: Signal;
  readonly signsEnd: Signal;
  readonly suffixEnds: Signal;

  readonly prefixKind: Signal;
  readonly isLongest: Signal;
  readonly hasSuffix: Signal;
  readonly prefixEnds: Signal;
  readonly codeEnds: Signal;
  /** The Rice parameter, to be given during the prefix; and whether it is above 0, which is needed sooner. */
  readonly rice: Wire;
  readonly riceIsPositive: Wire;
  readonly code: Code;

  private readonly length: Register;
  private readonly prefixGroup: Signal;
  private readonly suffix: Record<'length' | 'group', Signal>;
  private readonly leadingOne: Signal;

  constructor(
    private readonly machine: ResidualMachine,
    private readonly settings: ResidualSettings,
    format: RiceFormat,
    highestRice: number,
  ) {
    const { m, is, bin, answer } = machine;
    const { unaryBins, bypassBins } = settings;
    const { ricePrefixes, longestPrefix, longestSuffix } = format;
    m.comment('The end of a field');
    this.gathered = m.register('gathered', uint(LEVEL_BITS), {
      doc: "The latest fields' bins, the last in bit 0",
    });
    this.length = m.register('field_length', upTo(LONGEST_FIELD), {
      reset: 0,
      doc: 'Its bins that are still to come, with those in flight',
    });
    this.isLastGroup = m.wire(
      'is_last_group',
      this.length.le(bypassBins),
      'In a field: the step reads the last of its bins',
    );
    this.signsEnd = m.wire('signs_end', is.SIGNS.and(this.isLastGroup), 'The step reads the last sign');
    this.suffixEnds = m.wire('suffix_ends', is.SUFFIX.and(this.isLastGroup), "The step ends a remainder's suffix");

    m.comment(
      "A remainder's prefix. Beyond the Rice prefixes it is read a bin at a time, as its length decides the suffix's",
    );
    this.prefixKind = unaryBins > 1 ? BinKind.UNARY : BinKind.BYPASS;
    const rice = (this.rice = m.forward('rice', upTo(highestRice), 'cRiceParam, during a prefix'));
    this.riceIsPositive = m.forward('rice_is_positive', flag, 'It is above 0, which is known sooner');
    const ones = m.register('ones', upTo(longestPrefix - 1), { reset: 0, doc: 'Of the prefix, before this step' });
    const groups = times(longestPrefix + 1, (read) => Math.max(1, Math.min(unaryBins, ricePrefixes - read)));
    const groupAfter = (name: string, read: Signal): Signal =>
      m.wire(name, lookup('prefix_group', groups, read, { doc: 'The bins to ask for, by the ones so far' }));
    const allOnes = m.wire('ones_after_group', ones.add(groupAfter('prefix_group', ones)).narrow(upTo(longestPrefix)));
    const escapes = m.wire('prefix_escapes', ones.ge(ricePrefixes));
    this.isLongest = m.wire('prefix_is_longest', ones.eq(longestPrefix - 1), "A remainder's prefix ends even with a 1");
    this.hasSuffix = m.wire('has_suffix', escapes.or(this.riceIsPositive), 'If that prefix ends with a 0');
    const goesOn = m.wire('code_prefix_goes_on', all(is.PREFIX, bin, this.isLongest.not()));
    this.prefixEnds = m.wire('code_prefix_ends', is.PREFIX.and(goesOn.not()), "The step ends a remainder's prefix");
    this.codeEnds = m.wire(
      'code_ends',
      all(is.PREFIX, bin.not(), this.hasSuffix.not()).or(this.suffixEnds),
      'The step ends a remainder',
    );
    const further = groupAfter('further_prefix_group', allOnes);
    this.prefixGroup = unaryBins > 1 ? m.wire('next_prefix_group', goesOn.mux(further, groups[0])) : constant(1);
    machine.update(ones, [1, goesOn.mux(allOnes.narrow(ones.range), 0)]);

    m.comment("The suffix's length. The Rice parameter settles late, so it only picks among the lengths");
    const extraBits = m.wire(
      'suffix_extra',
      escapes.mux(ones.sub(ricePrefixes - 1).narrow(between(1, longestPrefix)), 0),
    );
    const each = m.loop('parameter_value', highestRice + 1);
    const length = m.wire('suffix_length_at', extraBits.add(each));
    const suffixLength = m.select('suffix_length', rice, each.each(length));
    const suffixGroup = m.select(
      'suffix_group',
      rice,
      each.each(m.wire('suffix_group_at', minimum(length, bypassBins))),
    );
    const afterLongest = constant(longestSuffix ?? 1);
    this.suffix = {
      length: bin.mux(afterLongest, suffixLength),
      group: bin.mux(minimum(afterLongest, bypassBins), suffixGroup),
    };

    m.comment("The code that has been read. An escape's power of two is a 1 ahead of its suffix");
    const keep = (name: string, value: Signal, doc?: string): Signal =>
      m.delay(name, value, { enable: machine.advance.and(is.PREFIX), reset: 0, doc });
    const wasLongest = keep('code_is_longest', this.isLongest.and(answer.bin));
    const earlierOnes = keep(
      'code_earlier_ones',
      escapes.mux(escapeOffset(format), ones.narrow(upTo(ricePrefixes - 1))),
    );
    const lastOnes = keep('code_last_ones', answer.value.shr(1).narrow(upTo(Math.min(unaryBins, ricePrefixes) - 1)));
    const head = earlierOnes.add(lastOnes).narrow(upTo(ricePrefixes - 1));
    this.leadingOne = longestSuffix ? escapes.and(answer.bin.not()) : escapes;
    const tooLong = longestSuffix ? 0 : wasLongest.or(keep('code_overflows', suffixLength.ge(LEVEL_BITS)));
    this.code = {
      head: m.wire(
        'code_head',
        longestSuffix ? wasLongest.mux(longestHead(format), head) : head,
        'The latest code is (code_head << code_rice) + gathered',
      ),
      rice: keep('code_rice', rice, "The latest code's cRiceParam"),
      bits: this.gathered,
      escapes: keep('code_escapes', escapes, "The latest code's prefix is beyond the Rice prefixes"),
      tooLong: m.wire('code_is_too_long', tooLong, 'The latest code is illegal'),
    };
  }

  /** Takes the lengths of the other two fields, and gives the bins that the next request asks for. */
  finish(last: Record<'reading' | 'suffixLength', Signal>, signCount: Signal): Signal {
    const { machine, length, gathered, isLastGroup, suffix } = this;
    const { m, is, enters } = machine;
    const { bypassBins } = this.settings;
    m.comment('The next group of this field, or the first of the only field that could follow this state');
    const reading = m.wire('reading_field', any(is.LAST_SUFFIXES, is.SUFFIX, is.SIGNS));
    const goesOn = m.wire('field_goes_on', reading.and(isLastGroup.not()));
    const rest = m.wire('field_rest', length.sub(bypassBins).narrow(length.range));
    const early = [
      [goesOn, rest],
      [last.reading, last.suffixLength],
    ] as const;
    const other = m.wire('other_length', priority(early, signCount));
    const beginsSuffix = m.wire('begins_suffix', is.PREFIX.and(machine.bin.or(this.hasSuffix)));
    machine.update(length, [1, beginsSuffix.mux(suffix.length, other).narrow(length.range)]);
    const groups = [
      [enters.PREFIX, this.prefixGroup],
      [beginsSuffix, suffix.group],
      [any(enters.LAST_SUFFIXES, enters.SUFFIX, enters.SIGNS), minimum(other, bypassBins)],
    ] as const;
    const count = m.wire('next_group', priority(groups, 1), 'The bins that the next request asks for');

    m.comment("The field's bins");
    const group = m.wire('group', isLastGroup.mux(length.narrow(upTo(bypassBins)), bypassBins));
    const shifted = m.wire('gathered_shifted', gathered.shl(group).low(gathered.width));
    machine.update(gathered, [reading, shifted.or(machine.answer.value.low(bypassBins))], [is.PREFIX, this.leadingOne]);
    return count;
  }
}
