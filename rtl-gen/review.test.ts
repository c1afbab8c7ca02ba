import { expect, test } from 'vitest';
import { times } from '../support/arrays.js';
import { emitVerilog, Module, uint } from './hdl/index.js';
import { MOST_LINES, reviewOf } from './review.fixture.js';

test('the review finds each of its faults', () => {
  const m = new Module('unit', 'A test.');
  const x = m.input('x', uint(4));
  const later = m.register('later', uint(4));
  const chain = times(MOST_LINES, (at) => at).reduce((value, at) => m.wire(`step${at}`, value.xor(later)), x);
  m.comment('Further down');
  later.drive(m.part('inner', 'A part.', 'It inverts.')(() => m.wire('inverse', chain.invert(4), 'Described')));
  m.output('y', uint(5)).drive(chain.add(x).shr(1).add(later));
  const circuit = m.finish({}, 0);
  expect(reviewOf({ circuit, ...emitVerilog(circuit) }).join('\n')).toMatch(
    /unit does not say how[^]*no comment on step799_i[^]*no SPDX[^]*unit.v: 8\d\d lines[^]*no name for y_term[^]*no comment on later_q/,
  );
});
