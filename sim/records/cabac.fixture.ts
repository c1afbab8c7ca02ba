import { BYPASS, contextCount, TERMINATE } from '../../model/cabac/context-tables.js';
import { ContextSet } from '../../model/cabac/context/golden.js';
import { encodeBins } from '../../model/cabac/encoder/golden.js';
import { Random } from '../../support/random.js';

/** The fields of a record of this many random bins, a third of them bypass bins. */
export function randomCabacRecord(standard, count, seed = 1) {
  const random = new Random(seed);
  const ops = [];
  const bins = [];
  while (ops.length < count - 1) {
    const op = random.chance(1 / 3) ? BYPASS : random.int(0, contextCount(standard) - 1);
    ops.push(op);
    bins.push(Number(random.chance(op === BYPASS ? 0.5 : 0.2)));
  }
  ops.push(TERMINATE);
  bins.push(1);
  const bytes = Buffer.from(encodeBins(new ContextSet(standard, 30, 0), ops, bins)).toString('hex');
  return { standard, sliceQp: 30, initType: 0, bytes, ops, bins: bins.join('') };
}
