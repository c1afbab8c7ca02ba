import type { ResidualSettings } from '../../../../model/cabac/residual/settings.js';
import { times } from '../../../../support/arrays.js';
import { all, any, between, constant, flag, lookup, minimum, uint, upTo } from '../../../hdl/index.js';
import type { Signal, Wire } from '../../../hdl/index.js';
import { BinKind } from '../../decoder/streams.js';
import { parsedFormat } from '../proof-size.js';
import { escapeOffset, longestHead } from '../rice.js';
import { LEVEL_BITS } from '../streams.js';
import { ifOne, ifZero, type ByBin, type Junction, type Machine, type Phase, type Ways } from './machine.js';

/** A phase that reads a known number of bypass bins into `gathered`, as many at a time as the decoder gives. */
export interface Field {
  readonly phase: Phase;
  /** The step reads the last of them. */
  readonly ends: Signal;
  /** `length` is at least 1. `group` is the part of it that the first request takes, if the caller knows that sooner. */
  begin(when: Ways, length: ByBin, group?: Ways): void;
}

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

/** Every run of bypass bins: fields of a known length, and the codes of remainders. */
export class BypassReader {
  /** The latest bins, the last in bit 0. */
  readonly gathered;
  /** A code begins with this phase. */
  readonly prefix: Phase;
  readonly prefixEnds: Ways;
  readonly suffix: Field;
  readonly codeEnds: Junction;
  /** The Rice parameter, to be given during the prefix; and whether it is above 0, which is needed sooner. */
  readonly rice: Wire;
  readonly riceIsPositive: Wire;
  readonly code: Code;

  private readonly length;
  private readonly isLastGroup: Signal;
  private readonly fields: Field[] = [];
  private readonly beginnings: [Ways, ByBin][] = [];
  private readonly leadingOne: Signal;

  constructor(
    private readonly machine: Machine,
    private readonly settings: ResidualSettings,
    highestRice: number,
  ) {
    const { m } = machine;
    const { unaryBins, bypassBins } = settings;
    const format = parsedFormat(settings);
    const { ricePrefixes, longestPrefix, longestSuffix } = format;
    m.comment('Bypass bins. field_length_q counts those that are still to come, with the ones in flight');
    this.gathered = m.register('gathered', uint(LEVEL_BITS), { reset: 0 });
    this.length = m.register('field_length', upTo(LONGEST_FIELD), { reset: 0 });
    this.isLastGroup = m.wire('is_last_group', this.length.le(bypassBins));

    m.comment(
      "A remainder's prefix. Beyond the Rice prefixes it is read a bin at a time, as its length decides the suffix's",
    );
    const prefix = (this.prefix = machine.phase('prefix', unaryBins > 1 ? BinKind.UNARY : BinKind.BYPASS));
    this.suffix = this.field('suffix');
    this.codeEnds = machine.junction('code_ends');
    const rice = (this.rice = m.forward('rice', upTo(highestRice)));
    this.riceIsPositive = m.forward('rice_is_positive', flag);
    const ones = m.register('ones', upTo(longestPrefix - 1), { reset: 0 });
    const groups = times(longestPrefix + 1, (read) => Math.max(1, Math.min(unaryBins, ricePrefixes - read)));
    const groupAfter = (name: string, read: Signal): Signal =>
      m.wire(name, lookup('prefix_group', groups, read, { doc: 'The bins to ask for, by the ones so far' }));
    const allOnes = m.wire('ones_after_group', ones.add(groupAfter('prefix_group', ones)).narrow(upTo(longestPrefix)));
    const escapes = m.wire('prefix_escapes', ones.ge(ricePrefixes));
    const isLongest = m.wire('prefix_is_longest', ones.eq(longestPrefix - 1));
    const goesOn = ifOne(prefix.now.and(isLongest.not()));
    this.prefixEnds = machine.ways('prefix_ends', [prefix.now, prefix.now.and(isLongest)]);
    prefix.from(goesOn);
    const nextGroup = groupAfter('next_prefix_group', allOnes);
    machine.count(prefix.ways, (bin) => goesOn[bin].mux(nextGroup, Math.min(unaryBins, ricePrefixes)));
    machine.update(ones, [1, (bin) => goesOn[bin].mux(allOnes.narrow(ones.range), 0)]);

    const extraBits = m.wire(
      'suffix_extra',
      escapes.mux(ones.sub(ricePrefixes - 1).narrow(between(1, longestPrefix)), 0),
    );
    // The Rice parameter settles late, so it only picks among the lengths.
    const lengths = times(highestRice + 1, (own) => m.wire(`suffix_length_at_${own}`, extraBits.add(own)));
    const suffixLength = m.select('suffix_length', rice, lengths);
    const suffixGroup = m.select(
      'suffix_group',
      rice,
      lengths.map((length) => minimum(length, bypassBins)),
    );
    const hasSuffix = m.wire('has_suffix', escapes.or(this.riceIsPositive));
    const afterLongest = constant(longestSuffix ?? 1);
    const begins = machine.ways('begins_suffix', [prefix.now.and(hasSuffix), this.prefixEnds[1]]);
    this.suffix.begin(begins, [suffixLength, afterLongest], [suffixGroup, minimum(afterLongest, bypassBins)]);
    this.codeEnds.from(ifZero(prefix.now.and(hasSuffix.not())), this.suffix.ends);

    m.comment("The code that has been read. An escape's power of two is a 1 ahead of its suffix");
    const keep = (name: string, value: Signal): Signal =>
      m.delay(name, value, { enable: machine.advance.and(prefix.now), reset: 0 });
    const wasEscape = keep('code_escapes', escapes);
    const wasLongest = keep('code_is_longest', isLongest.and(machine.bin));
    const earlierOnes = keep(
      'code_earlier_ones',
      escapes.mux(escapeOffset(format), ones.narrow(upTo(ricePrefixes - 1))),
    );
    const lastOnes = keep('code_last_ones', machine.value.shr(1).narrow(upTo(Math.min(unaryBins, ricePrefixes) - 1)));
    const head = m.wire('code_short_head', earlierOnes.add(lastOnes).narrow(upTo(ricePrefixes - 1)));
    this.leadingOne = longestSuffix ? escapes.and(machine.bin.not()) : escapes;
    this.code = {
      head: longestSuffix ? m.wire('code_head', wasLongest.mux(longestHead(format), head)) : head,
      rice: keep('code_rice', rice),
      bits: this.gathered,
      escapes: wasEscape,
      tooLong: longestSuffix ? constant(0) : wasLongest.or(keep('code_overflows', suffixLength.ge(LEVEL_BITS))),
    };
  }

  field(name: string): Field {
    const phase = this.machine.phase(name, BinKind.BYPASS);
    const field: Field = {
      phase,
      ends: this.machine.m.wire(`${name}_ends`, phase.now.and(this.isLastGroup)),
      begin: (when, length, group) => {
        const lengths = this.machine.ways(`${name}_first_length`, length);
        phase.from(when);
        this.beginnings.push([when, lengths]);
        this.machine.count(when, group ?? ((bin) => minimum(lengths[bin], this.settings.bypassBins)));
      },
    };
    phase.from(all(phase.now, this.isLastGroup.not()));
    this.fields.push(field);
    return field;
  }

  /** Follows the last `begin`. */
  finish(): void {
    const { machine, length, gathered, fields, isLastGroup } = this;
    const { m } = machine;
    const { bypassBins } = this.settings;
    m.comment('The next group of a field');
    const reading = m.wire('reading_field', any(...fields.map(({ phase }) => phase.now)));
    const goesOn = m.wire('field_goes_on', reading.and(isLastGroup.not()));
    const rest = m.wire('field_rest', length.sub(bypassBins).narrow(length.range));
    const next = machine.ways('next_length', machine.oneOf([[goesOn, rest], ...this.beginnings]));
    machine.update(length, [1, next]);
    machine.count(goesOn, m.wire('next_group', minimum(rest, bypassBins)));
    const group = m.wire('group', isLastGroup.mux(length.narrow(upTo(bypassBins)), bypassBins));
    const shifted = m.wire('gathered_shifted', gathered.shl(group).low(gathered.width));
    machine.update(gathered, [reading, shifted.or(machine.value.low(bypassBins))], [this.prefix.now, this.leadingOne]);
  }
}
