import type { EstimatorSettings } from '../../../model/sao/estimator/settings.js';
import { BAND_BITS, BAND_COUNT } from '../../../model/sao/tables.js';
import {
  concat,
  constant,
  extract,
  field,
  flag,
  Module,
  uint,
  widthOf,
  type Circuit,
  type Signal,
  type Wire,
} from '../../hdl/index.js';
import { beatsPerRow } from '../raster.js';
import { totalRanges } from './statistic-fields.js';

export type HistogramIo = Record<'clear' | 'read' | 'add' | 'band' | 'error', Signal> &
  Record<'count' | 'errorSum', Wire>;

/** One lane's totals for the 32 bands, in RAM. It takes a sample every cycle, even of the same band. */
export function generateHistogram(settings: EstimatorSettings): Circuit<HistogramIo> {
  const m = new Module('sao_histogram', 'A count and an error sum for each band.');
  const ranges = totalRanges(settings.maxSize * beatsPerRow(settings), settings.bitDepth);
  const io = {
    clear: m.input('clear', field(flag, 'Empty every band')),
    read: m.input('read', field(flag, "Fetch the band's totals")),
    add: m.input('add', field(flag, 'With read: add a sample to them')),
    band: m.input('band', uint(BAND_BITS)),
    error: m.input('error', totalRanges(1, settings.bitDepth).errorSum),
    count: m.output('count', field(ranges.count, 'As last fetched')),
    errorSum: m.output('error_sum', field(ranges.errorSum, 'As last fetched')),
  };
  const [countBits, sumBits] = [widthOf(ranges.count), widthOf(ranges.errorSum)];
  const ram = m.memory('totals', BAND_COUNT, uint(countBits + sumBits), 'ram', { ignoresCollisions: true });
  m.comment('The sample whose band is being fetched');
  const adding = m.delay('adding', io.add, { reset: 0 });
  const [band, error] = [m.delay('band', io.band), m.delay('error', io.error)];

  m.comment('A flag for each word stands in for clearing the RAM');
  const used = m.register('used', uint(BAND_COUNT));
  used.load([io.clear, 0], [adding, used.or(constant(1).shl(band))]);

  m.comment('Fetch, taking the word that is being written from its register');
  const written = m.register('written', uint(countBits + sumBits));
  const stored = ram.readRegistered('stored', io.read, io.band);
  const filled = m.delay('filled', used.bit(io.band), { enable: io.read });
  const again = m.delay('again', adding.and(io.band.eq(band)), { enable: io.read });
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
  ram.write(adding, band, updated);
  return m.finish(io, 1);
}
