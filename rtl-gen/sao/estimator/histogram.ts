import type { EstimatorSettings } from '../../../model/sao/estimator/settings.js';
import {
  concat,
  constant,
  extract,
  field,
  flag,
  Module,
  uint,
  upTo,
  widthOf,
  type Circuit,
  type Signal,
  type Wire,
} from '../../hdl/index.js';
import { beatsPerRow } from '../raster.js';
import { pooledCtbs, totalRanges, type Histogram } from './statistic-fields.js';

export type HistogramIo = Record<'clear' | 'read' | 'add' | 'slot' | 'error', Signal> &
  Record<'count' | 'errorSum', Wire>;

/** One lane's totals for some classes, in RAM. It takes a sample every cycle, even of the same class. */
export function generateHistogram({ name, length }: Histogram, settings: EstimatorSettings): Circuit<HistogramIo> {
  const [title, noun] = name === 'band' ? ['sao_histogram', name] : [`sao_${name}_histogram`, 'category'];
  const m = new Module(title, `A count and an error sum for each ${noun}.`);
  const ranges = totalRanges(pooledCtbs(settings) * settings.maxSize * beatsPerRow(settings), settings.bitDepth);
  const io = {
    clear: m.input('clear', field(flag, `Empty every ${noun}`)),
    read: m.input('read', field(flag, `Fetch the ${noun}'s totals`)),
    add: m.input('add', field(flag, 'With read: add a sample to them')),
    slot: m.input(noun, upTo(length - 1)),
    error: m.input('error', totalRanges(1, settings.bitDepth).errorSum),
    count: m.output('count', field(ranges.count, 'As last fetched')),
    errorSum: m.output('error_sum', field(ranges.errorSum, 'As last fetched')),
  };
  const [countBits, sumBits] = [widthOf(ranges.count), widthOf(ranges.errorSum)];
  const ram = m.memory('totals', length, uint(countBits + sumBits), 'ram', { ignoresCollisions: true });
  m.comment(`The sample whose ${noun} is being fetched`);
  const adding = m.delay('adding', io.add, { reset: 0 });
  const [slot, error] = [m.delay(noun, io.slot), m.delay('error', io.error)];

  m.comment('A flag for each word stands in for clearing the RAM');
  const used = m.register('used', uint(length));
  used.load([io.clear, 0], [adding, used.or(constant(1).shl(slot))]);

  m.comment('Fetch, taking the word that is being written from its register');
  const written = m.register('written', uint(countBits + sumBits));
  const stored = ram.readRegistered('stored', io.read, io.slot);
  const filled = m.delay('filled', used.bit(io.slot), { enable: io.read });
  const again = m.delay('again', adding.and(io.slot.eq(slot)), { enable: io.read });
  const word = m.wire('word', again.mux(written, filled.mux(stored, 0)));
  const count = m.wire('count', extract(word, 0, ranges.count));
  const errorSum = m.wire('error_sum', extract(word, countBits, ranges.errorSum));
  io.count.drive(count);
  io.errorSum.drive(errorSum);

  m.comment('Add and write back');
  const updated = m.wire(
    'updated',
    concat([errorSum.add(error).low(sumBits), sumBits], [count.add(1).low(countBits), countBits]),
  );
  written.drive(updated);
  ram.write(adding, slot, updated);
  return m.finish(io, 1);
}
