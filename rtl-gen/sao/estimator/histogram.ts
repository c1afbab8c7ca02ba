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
import { beatsPerRow } from '../raster.js';
import { arithmeticOf } from './arithmetic.js';
import type { Sized } from './limits.js';
import { pooledCtbs, type Histogram } from './statistic-fields.js';
import { biasedErrors, categoryRanges, isLine, tallyRanges, type Tally } from './tally.js';

export type HistogramIo = Record<'list' | 'add' | 'empty' | 'address' | 'error', Signal> & Record<keyof Tally, Wire>;

/** One lane's totals for some classes, in RAM. It takes a sample every cycle, even of the same class. */
export function generateHistogram(histogram: Histogram, settings: Sized): Circuit<HistogramIo> {
  const { length } = histogram;
  const name = isLine(histogram) ? 'line' : histogram.name;
  const [title, noun] = name === 'band' ? ['sao_histogram', name] : [`sao_${name}_histogram`, 'category'];
  const m = new Module(title, `A count and an error sum for each ${noun}.`);
  m.explain(
    `A RAM has a word for each ${noun}. A sample fetches its word in one cycle, and writes it back with its error added in ` +
      `the next. If the next sample has the same ${noun}, the RAM still gives the old word, so the new one is also kept in a register.`,
  );
  const samples = pooledCtbs(settings) * settings.maxSize * beatsPerRow(settings);
  const ranges = isLine(histogram) ? categoryRanges(settings) : tallyRanges(samples, settings.bitDepth);
  const io = {
    list: m.input('list', field(flag, `Fetch the ${noun}'s totals`)),
    add: m.input('add', field(flag, 'Fetch them, and add a sample')),
    empty: m.input('empty', field(flag, 'Leave them at zero')),
    address: m.input(noun, field(upTo(length - 1), 'Whose totals to fetch')),
    error: m.input('error', field(biasedErrors(1, settings.bitDepth), 'With its bias')),
    count: m.output('count', field(ranges.count, 'As last fetched')),
    biasedSum: m.output('biased_sum', field(ranges.biasedSum, 'As last fetched')),
  };
  const countBits = widthOf(ranges.count);
  const sumBits = widthOf(ranges.biasedSum);
  const ram = m.memory('totals', length, uint(countBits + sumBits), 'ram', {
    ignoresCollisions: true,
    doc: '{biased sum, count}',
  });
  m.comment(`The sample whose ${noun} is being fetched`);
  const adding = m.delay('adding', io.add, { reset: 0 });
  const emptying = m.delay('emptying', io.empty, { reset: 0 });
  const address = m.delay(noun, io.address, { enable: io.add.or(io.empty) });
  const error = m.delay('error', io.error, { enable: io.add });

  m.comment('Fetch, taking the word that is being written from its register');
  const written = m.register('written', uint(countBits + sumBits), { doc: 'The word that was written last' });
  const fetch = m.wire('fetch', io.add.or(io.list));
  const stored = ram.readRegistered('stored', fetch, io.address);
  const again = m.delay('again', adding.and(io.address.eq(address)), {
    enable: fetch,
    doc: 'The word was fetched as it was being written',
  });
  const word = m.wire('word', again.mux(written, stored));
  const count = m.wire('count', extract(word, 0, ranges.count));
  const biasedSum = m.wire('biased_sum', extract(word, countBits, ranges.biasedSum));
  io.count.drive(count);
  io.biasedSum.drive(biasedSum);

  m.comment('Add and write back');
  const nextSum = arithmeticOf(settings).add(m, 'next_sum', [biasedSum, error], ranges.biasedSum);
  const updated = m.wire('updated', concat([nextSum, sumBits], [increment(count), countBits]));
  written.load([adding, updated]);
  ram.write(adding.or(emptying), address, emptying.mux(0, updated));
  return m.finish(io, 1);
}
