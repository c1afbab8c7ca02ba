import { COMPONENTS, type Component, type PredictorVariant } from '../../../../model/cclm/predictor/settings.js';
import {
  at,
  gate,
  increment,
  Module,
  offer,
  Pipeline,
  registerSlice,
  Source,
  splitWord,
  StateMachine,
  upTo,
} from '../../../hdl/index.js';
import type { Circuit, Index, Signal, Sink } from '../../../hdl/index.js';
import { inARow, threeFrom } from '../lanes.js';
import { smooth } from '../parts.js';
import { chromaFields, type ChromaItem } from '../streams.js';

/** One register waits for the next beat, two read a line each, and one is the output. */
export const SMOOTHER_STAGES = 4;

/** Cb and Cr are signals of the loop over the lanes. */
type Beat = Record<Component | 'endOfRow' | 'last', Signal>;
type Placed = Beat & Record<'column' | 'firstRow' | 'extraRow', Signal>;

/** The lanes beyond a row's end must repeat its last sample. */
function alongRows(m: Module, lane: Index, predicted: Source<ChromaItem>): Source<Beat> {
  m.comment('Along the row. A beat waits for the first sample of the next');
  const held = registerSlice(m, 'held', predicted);
  const { endOfRow, last } = held.data;
  const rows = gate(m, 'row', held, m.wire('held_complete', endOfRow.or(predicted.valid)));
  const enable = m.wire('held_leaves', held.fire);
  const startsRow = m.delay('starts_row', endOfRow, { enable, reset: 1 });
  const [cb, cr] = COMPONENTS.map((name) => {
    const beat = held.data[name];
    const end = beat[beat.length - 1];
    const before = m.wire(`${name}_before`, startsRow.mux(beat[0], m.delay(`${name}_carried`, end, { enable })));
    const after = m.wire(`${name}_after`, endOfRow.mux(end, predicted.data[name][0]));
    const sum = m.wire(`${name}_sum`, smooth(threeFrom(inARow(m, `${name}_row`, [before, beat, after]), lane)));
    return m.wire(`${name}_across`, sum.shr(2));
  });
  return rows.map(() => ({ cb, cr, endOfRow, last }));
}

/** Numbers the beats of each row, and follows a block with an extra row that pushes its last one out. */
function addExtraRow(m: Module, beats: Source<Beat>, columns: number): Source<Placed> {
  m.comment('Follow each block with an extra row, which pushes its last one out');
  const machine = new StateMachine(m, 'state', {
    FIRST_ROW: 'It only fills the lines',
    LATER_ROW: 'The row above it leaves',
    EXTRA_ROW: "No beats are taken, and the block's last row leaves",
  });
  const { to, is } = machine;
  const column = m.register('column', upTo(columns - 1), { reset: 0, doc: 'In beats' });
  const lastColumn = m.delay('last_column', column, { enable: m.wire('ends_block', beats.fire.and(beats.data.last)) });
  const placed = offer(m, 'placed', m.wire('placed_valid', beats.valid.or(is.EXTRA_ROW)), beats.data);
  beats.ready.drive(placed.ready.and(is.EXTRA_ROW.not()));
  const endOfRow = m.wire('end_of_row', is.EXTRA_ROW.mux(column.eq(lastColumn), beats.data.endOfRow));
  const nextRow = m.wire('next_row', placed.fire.and(endOfRow));
  const afterRow = beats.data.last.mux(to.EXTRA_ROW, to.LATER_ROW);
  machine.state.load([
    nextRow,
    machine.next('state_d', { FIRST_ROW: afterRow, LATER_ROW: afterRow, EXTRA_ROW: to.FIRST_ROW }),
  ]);
  column.load([nextRow, 0], [placed.fire, increment(column)]);
  const last = m.wire('last', is.EXTRA_ROW.and(endOfRow));
  return placed.map((beat) => ({ ...beat, endOfRow, last, column, firstRow: is.FIRST_ROW, extraRow: is.EXTRA_ROW }));
}

/** Stores Cb and Cr and begins a stage, in which those of the row before are there. */
function delayByRow(
  m: Module,
  pipe: Pipeline<Placed>,
  lane: Index,
  name: string,
  samples: readonly Signal[],
  title: string,
): Signal[] {
  const address = pipe.tap(pipe.data.column);
  const planes = samples.map((sample) => lane.each(pipe.tap(sample)));
  const word = m.word(`${name}_entry`, inARow(m, `${name}_planes`, planes, "Cb's lanes, and then Cr's"));
  const line = m.memory(name, Number(address.range.max) + 1, word.range);
  const enable = m.wire(`${name}_enable`, pipe.valid.and(pipe.advance));
  line.write(enable, address, word);
  const old = splitWord(line.readRegistered(`${name}_word`, enable, address), 2 * lane.count, samples[0].range);
  pipe.stage(name, title);
  return COMPONENTS.map((component, c) =>
    m.wire(`${component}_from_${name}`, pipe.adopt(at(old, lane.add(c * lane.count)))),
  );
}

/** 1, 2, 1 is two rounds of adding the row before. The result lags by a row, so the first is dropped. */
function downColumns(m: Module, lane: Index, placed: Source<Placed>): Source<ChromaItem> {
  const pipe = new Pipeline(m, placed);
  const { firstRow, extraRow, endOfRow, last } = pipe.data;
  const samples = COMPONENTS.map((name) => pipe.data[name]);
  const above = delayByRow(
    m,
    pipe,
    lane,
    'sample_line',
    samples,
    'add the row above. The first and the last row repeat',
  );
  const pairs = COMPONENTS.map((name, c) =>
    m.wire(`${name}_pair`, firstRow.mux(samples[c], above[c]).add(extraRow.mux(above[c], samples[c]))),
  );
  const earlier = delayByRow(m, pipe, lane, 'pair_line', pairs, 'add two such sums, and round');
  const [cb, cr] = COMPONENTS.map((name, c) =>
    lane.each(m.wire(`${name}_smoothed`, pairs[c].add(earlier[c]).roundShift(2))),
  );
  const rows = pipe.finish({ cb, cr, firstRow, endOfRow, last });
  const { firstRow: dropped, ...beat } = rows.data;
  // Not `filter`: a dropped beat waits for ready like any other, so the pipeline stalls as one.
  return new Source(rows.valid.and(dropped.not()), rows.ready, beat);
}

export type SmootherIo = { predicted: Source<ChromaItem>; smoothed: Sink<ChromaItem> };

export function generateSmoother(variant: PredictorVariant): Circuit<SmootherIo> {
  const { lanes } = variant;
  const m = new Module('cclm_smoother', 'Weights a prediction 1, 2, 1 along its rows, and then along its columns.');
  m.explain(
    'Along a row, each beat waits for the first sample of the next. Down a column, 1, 2, 1 is two rounds of adding the ' +
      'row above, each with a line in RAM. The result lags by a row: the first row gives nothing, and an extra row ' +
      "follows the last. The samples at the block's edges repeat.",
  );
  const predicted = m.inputStream('predicted', 'A block in raster order', chromaFields(variant));
  const smoothed = m.outputStream('smoothed', 'The same beats, a row later', chromaFields(variant));
  const columns = Math.max(Math.ceil(variant.maxSize / lanes), 2);
  const lane = m.loop('lane', lanes);
  const beats = downColumns(m, lane, addExtraRow(m, alongRows(m, lane, predicted), columns));
  m.comment('The output');
  smoothed.connect(registerSlice(m, 'output_beat', beats));
  return m.finish({ predicted, smoothed }, SMOOTHER_STAGES, 'plus the beats of a row');
}
