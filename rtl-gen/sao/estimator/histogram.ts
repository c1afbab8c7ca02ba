import type { EstimatorSettings } from '../../../model/sao/estimator/settings.js';
import {
  concat,
  extract,
  field,
  flag,
  increment,
  Module,
  uint,
  upTo,
  widthOf,
  type Circuit,
  type Signal,
  type Wire,
} from '../../hdl/index.js';
import { skipAdders } from '../../hdl/arithmetic/adders.js';
import { beatsPerRow } from '../raster.js';
import { pooledCtbs, type Histogram } from './statistic-fields.js';
import { biasedErrors, isLine, mostInCategory, tallyRanges, type Tally } from './tally.js';

export type HistogramIo = Record<'read' | 'add' | 'empty' | 'slot' | 'error', Signal> & Record<keyof Tally, Wire>;

/** One lane's totals for some classes, in RAM. It takes a sample every cycle, even of the same class. */
export function generateHistogram(histogram: Histogram, settings: EstimatorSettings): Circuit<HistogramIo> {
  const { length } = histogram;
  const name = isLine(histogram) ? 'line' : histogram.name;
  const [title, noun] = name === 'band' ? ['sao_histogram', name] : [`sao_${name}_histogram`, 'category'];
  const m = new Module(title, `A count and an error sum for each ${noun}.`);
  const samples = isLine(histogram)
    ? mostInCategory(settings)
    : pooledCtbs(settings) * settings.maxSize * beatsPerRow(settings);
  const ranges = tallyRanges(samples, settings.bitDepth);
  const io = {
    read: m.input('read', field(flag, `Fetch the ${noun}'s totals`)),
    add: m.input('add', field(flag, 'With read: add a sample to them')),
    empty: m.input('empty', field(flag, 'With read: leave them at zero')),
    slot: m.input(noun, upTo(length - 1)),
    error: m.input('error', field(biasedErrors(1, settings.bitDepth), 'With its bias')),
    count: m.output('count', field(ranges.count, 'As last fetched')),
    biasedSum: m.output('biased_sum', field(ranges.biasedSum, 'As last fetched')),
  };
  const countBits = widthOf(ranges.count);
  const sumBits = widthOf(ranges.biasedSum);
  const ram = m.memory('totals', length, uint(countBits + sumBits), 'ram', { ignoresCollisions: true });
  m.comment(`The sample whose ${noun} is being fetched`);
  const adding = m.delay('adding', io.add, { reset: 0 });
  const emptying = m.delay('emptying', io.empty, { reset: 0 });
  const slot = m.delay(noun, io.slot);
  const error = m.delay('error', io.error);

  m.comment('Fetch, taking the word that is being written from its register');
  const written = m.register('written', uint(countBits + sumBits));
  const stored = ram.readRegistered('stored', io.read, io.slot);
  const again = m.delay('again', adding.and(io.slot.eq(slot)));
  const word = m.wire('word', again.mux(written, stored));
  const count = m.wire('count', extract(word, 0, ranges.count));
  const biasedSum = m.wire('biased_sum', extract(word, countBits, ranges.biasedSum));
  io.count.drive(count);
  io.biasedSum.drive(biasedSum);

  m.comment('Add and write back');
  const nextSum = skipAdders.add(m, 'next_sum', [biasedSum, error], ranges.biasedSum);
  const updated = m.wire('updated', concat([nextSum, sumBits], [increment(count), countBits]));
  written.drive(updated);
  ram.write(adding.or(emptying), slot, emptying.mux(0, updated));
  return m.finish(io, 1);
}
