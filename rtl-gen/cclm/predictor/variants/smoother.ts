import type { PredictorVariant } from '../../../../model/cclm/predictor/settings.js';
import {
  all,
  flag,
  increment,
  Module,
  pack,
  Pipeline,
  registerSlice,
  Source,
  unpack,
  upTo,
} from '../../../hdl/index.js';
import type { Circuit, Signal, Sink } from '../../../hdl/index.js';
import { smooth } from '../parts.js';
import { chromaFields, type ChromaItem } from '../streams.js';

/** One register waits for the next beat, two read a line each, and one is the output. */
export const SMOOTHER_STAGES = 4;

/** `samples` has Cb's lanes and then Cr's. */
type Beat = { samples: readonly Signal[] } & Record<'endOfRow' | 'last', Signal>;
type Placed = Beat & Record<'column' | 'firstRow' | 'extraRow', Signal>;

/** The lanes beyond a row's end must repeat its last sample. */
function alongRows(m: Module, predicted: Source<ChromaItem>): Source<Beat> {
  m.comment('Along the row. A beat waits for the first sample of the next');
  const held = registerSlice(m, 'held', predicted);
  const { endOfRow, last } = held.data;
  const ready = m.forward('row_ready', flag);
  const complete = m.wire('held_complete', endOfRow.or(predicted.valid));
  held.ready.drive(complete.and(ready));
  const enable = m.wire('held_leaves', held.fire);
  const startsRow = m.delay('starts_row', endOfRow, { enable, reset: 1 });
  const samples = (['cb', 'cr'] as const).flatMap((name) => {
    const beat = held.data[name];
    const end = beat[beat.length - 1];
    const line = [
      m.wire(`${name}_before`, startsRow.mux(beat[0], m.delay(`${name}_carried`, end, { enable }))),
      ...beat,
      m.wire(`${name}_after`, endOfRow.mux(end, predicted.data[name][0])),
    ];
    return beat.map((_, lane) => m.wire(`${name}${lane}_sum`, smooth(line.slice(lane, lane + 3))).shr(2));
  });
  return new Source(held.valid.and(complete), ready, { samples, endOfRow, last });
}

/** Numbers the beats of each row, and follows a block with an extra row that pushes its last one out. */
function addExtraRow(m: Module, beats: Source<Beat>, columns: number): Source<Placed> {
  m.comment('Follow each block with an extra row, which pushes its last one out');
  const ready = m.forward('placed_ready', flag);
  const extraRow = m.register('extra_row', flag, { reset: 0 });
  const firstRow = m.register('first_row', flag, { reset: 1 });
  const column = m.register('column', upTo(columns - 1), { reset: 0 });
  const lastColumn = m.delay('last_column', column, { enable: extraRow.not() });
  const valid = m.wire('placed_valid', beats.valid.or(extraRow));
  const endOfRow = m.wire('end_of_row', extraRow.mux(column.eq(lastColumn), beats.data.endOfRow));
  const nextRow = m.wire('next_row', all(valid, ready, endOfRow));
  beats.ready.drive(ready.and(extraRow.not()));
  column.load([nextRow, 0], [valid.and(ready), increment(column)]);
  extraRow.load([nextRow, extraRow.not().and(beats.data.last)]);
  firstRow.load([nextRow, extraRow]);
  const samples = beats.data.samples.map((sample, index) => m.wire(`current${index}`, sample));
  const last = m.wire('last', extraRow.and(endOfRow));
  return new Source(valid, ready, { samples, endOfRow, last, column, firstRow, extraRow });
}

/** Stores the samples and begins a stage, in which those of the row before are there. */
function delayByRow(
  m: Module,
  pipe: Pipeline<Placed>,
  name: string,
  samples: readonly Signal[],
  title: string,
): Signal[] {
  const { range } = samples[0];
  const address = pipe.tap(pipe.data.column);
  const word = pack(
    samples.map((sample) => pipe.tap(sample)),
    range,
  );
  const line = m.memory(name, Number(address.range.max) + 1, word.range);
  const enable = m.wire(`${name}_enable`, pipe.valid.and(pipe.advance));
  line.write(enable, address, word);
  const old = line.readRegistered(`${name}_word`, enable, address);
  pipe.stage(name, title);
  return unpack(old, samples.length, range).map((sample) => pipe.adopt(sample));
}

/** 1, 2, 1 is two rounds of adding the row before. The result lags by a row, so the first is dropped. */
function downColumns(m: Module, placed: Source<Placed>): Source<Beat> {
  const pipe = new Pipeline(m, placed);
  const { samples, firstRow, extraRow, endOfRow, last } = pipe.data;
  const above = delayByRow(m, pipe, 'sample_line', samples, 'add the row above. The first and the last row repeat');
  const pairs = samples.map((sample, i) =>
    m.wire(`pair${i}`, firstRow.mux(sample, above[i]).add(extraRow.mux(above[i], sample))),
  );
  const earlier = delayByRow(m, pipe, 'pair_line', pairs, 'add two such sums, and round');
  const smoothed = pairs.map((pair, i) => m.wire(`smoothed${i}`, pair.add(earlier[i]).roundShift(2)));
  const rows = pipe.finish({ samples: smoothed, firstRow, endOfRow, last });
  const { firstRow: dropped, ...beat } = rows.data;
  return new Source(rows.valid.and(dropped.not()), rows.ready, beat);
}

export type SmootherIo = { predicted: Source<ChromaItem>; smoothed: Sink<ChromaItem> };

export function generateSmoother(variant: PredictorVariant): Circuit<SmootherIo> {
  const { lanes } = variant;
  const m = new Module('cclm_smoother', 'Weights a prediction 1, 2, 1 along its rows, and then along its columns.');
  const predicted = m.inputStream('predicted', 'A block in raster order', chromaFields(variant));
  const smoothed = m.outputStream('smoothed', 'The same beats, a row later', chromaFields(variant));
  const columns = Math.max(Math.ceil(variant.maxSize / lanes), 2);
  const beats = downColumns(m, addExtraRow(m, alongRows(m, predicted), columns));
  m.comment('The output');
  const planes = beats.map(({ samples, ...framing }) => ({
    cb: samples.slice(0, lanes),
    cr: samples.slice(lanes),
    ...framing,
  }));
  smoothed.connect(registerSlice(m, 'output_beat', planes));
  return m.finish({ predicted, smoothed }, SMOOTHER_STAGES, 'plus the beats of a row');
}
