// The two structures with Exp-Golomb codes, which both standards have: mvd_coding and the QP delta.
import { LARGEST_QP_DELTA, MVD_BITS } from '../../../model/cabac/slice/tables.js';
import { between, field, flag, sint, uint, upTo, type Field, type Signal } from '../../hdl/index.js';
import { BYPASS, type CodeVariables } from '../syntax/binarisations.js';
import type { Submodule } from '../syntax/sequencer.js';
import { clear, set, structure, when, type Statement, type Structure, type Variable } from '../syntax/statements.js';
import type { Parser } from './parser.js';

const QP_DELTA_PREFIX = 5;
/** The most ones in the prefix of abs_mvd_minus2. In HEVC so many are an error; in VVC no zero follows them. */
const LONGEST_MVD_PREFIX = 15;
const VVC_ESCAPE_BITS = 17;

export const qpDeltaFields = {
  has_cu_qp_delta: field(flag, 'This unit codes the QP delta of its quantization group'),
  cu_qp_delta: field(between(-LARGEST_QP_DELTA, LARGEST_QP_DELTA), 'CuQpDeltaVal, if it does'),
};

export const mvdRange = ({ settings }: Pick<Parser, 'settings'>): Field => sint(MVD_BITS[settings.standard]);

type Store = (isVertical: Signal, value: Signal) => Statement;
type QpDelta = Record<keyof typeof qpDeltaFields, Variable>;

export class Differences {
  private readonly code: CodeVariables;

  constructor(
    private readonly p: Parser,
    private readonly home: Submodule,
  ) {
    const bits = MVD_BITS[p.settings.standard];
    p.m.comment('An Exp-Golomb code');
    this.code = p.sequencer.variables.of(
      {
        length: field(upTo(bits - 1), "The bins of the code's suffix that are still to come"),
        biased: field(uint(p.settings.standard === 'hevc' ? bits : VVC_ESCAPE_BITS), 'A 1, and then the suffix so far'),
      },
      'code_',
    );
  }

  /** `store` takes each component that is not 0: x where `isVertical` is 0, and then y. */
  mvd_coding(store: Store): Structure {
    return this.home.holds(this.home.build(() => this.readMvd(store)));
  }

  /** `results` are 0 until then. */
  cu_qp_delta(results: QpDelta): Structure {
    return this.home.holds(this.home.build(() => this.readQpDelta(results)));
  }

  private readMvd(store: Store): Structure {
    const { p, code } = this;
    const { m, codes, sequencer, hasError } = p;
    const isVvc = p.settings.standard === 'vvc';
    const { above0X, above0Y, above1X, above1Y, isVertical, isEscape } = sequencer.variables.flags({
      above0X: 'abs_mvd_greater0_flag[0]',
      above0Y: 'abs_mvd_greater0_flag[1]',
      above1X: 'abs_mvd_greater1_flag[0]',
      above1Y: 'abs_mvd_greater1_flag[1]',
      isVertical: 'The component being read is y',
      isEscape: 'Its code has the longest prefix',
    });
    const isAbove1 = m.wire('is_above1', isVertical.mux(above1Y, above1X), 'Of the component being read');
    const coded = isVvc ? code.biased.add(isEscape.shl(LONGEST_MVD_PREFIX + 1)) : code.biased;
    const magnitude = m.wire('mvd_magnitude', isAbove1.mux(coded, 1));
    const { max } = mvdRange(p);
    const isNegative = m.wire('mvd_sign_flag', codes.answer.value.bit(0));
    const value = m.wire(
      'mvd_value',
      isNegative.mux(magnitude.neg(), magnitude).wrapSigned(MVD_BITS[p.settings.standard]),
      'The component, with the sign that has just come',
    );
    const isTooLarge = m.wire('mvd_is_too_large', isNegative.mux(magnitude.gt(max + 1n), magnitude.gt(max)));
    const atLongest = isVvc
      ? [set(isEscape, 1), set(code.length, VVC_ESCAPE_BITS), clear(code.biased)]
      : set(hasError, 1);

    const component = structure(
      'mvd_component',
      clear(isEscape),
      when(isAbove1, codes.expGolomb('abs_mvd_minus2', 1, LONGEST_MVD_PREFIX, code, atLongest)),
      codes.bypass('mvd_sign_flag', 'mvd_sign_flag', 1),
      set(hasError, hasError.or(isTooLarge)),
      store(isVertical, value),
    );
    const greater = (variable: Variable, than: 0 | 1, axis: string): Statement =>
      codes.flag(variable, 0, { name: `abs_mvd_greater${than}_flag_${axis}`, contexts: `abs_mvd_greater${than}_flag` });
    return structure(
      'mvd_coding',
      greater(above0X, 0, 'x'),
      greater(above0Y, 0, 'y'),
      when(above0X, greater(above1X, 1, 'x')),
      when(above0Y, greater(above1Y, 1, 'y')),
      when(above0X, [set(isVertical, 0), component]),
      when(above0Y, [set(isVertical, 1), component]),
    );
  }

  private readQpDelta(results: QpDelta): Structure {
    const { m, codes, sequencer, hasError } = this.p;
    const { code } = this;
    const prefix = sequencer.variables.one(
      'cu_qp_delta_abs',
      field(upTo(QP_DELTA_PREFIX), 'The prefix of cu_qp_delta_abs'),
    );
    const hasSuffix = m.wire('qp_delta_has_suffix', prefix.eq(QP_DELTA_PREFIX));
    const longest = Math.log2(LARGEST_QP_DELTA - QP_DELTA_PREFIX + 2);
    const magnitude = m.wire(
      'qp_delta_magnitude',
      hasSuffix.mux(code.biased.low(longest).add(QP_DELTA_PREFIX - 1), prefix),
      'cu_qp_delta_abs',
    );
    return structure(
      'cu_qp_delta',
      set(results.has_cu_qp_delta, 1),
      clear(prefix),
      codes.truncatedUnary(prefix, QP_DELTA_PREFIX, [0, 1]),
      when(hasSuffix, codes.expGolomb('cu_qp_delta_abs', 0, longest, code, set(hasError, 1))),
      when(m.wire('qp_delta_has_sign', prefix.ne(0)), [
        codes.read('cu_qp_delta_sign_flag', BYPASS),
        set(results.cu_qp_delta, codes.bin.mux(magnitude.neg(), magnitude)),
      ]),
    );
  }
}
