// One stored row serves the standards' edge classes, where the SAO patent's shapes need two.
import type { ArithmeticSettings, WindowSettings } from '../../../model/sao/settings.js';
import { all, concat, extract, flag, splitWord, uint, type Module, type Signal } from '../../hdl/index.js';
import { centreOf, comparatorFor, pickNeighbour, type HalfWindow, type Window } from '../classify.js';
import { headAndTail, HEADS_AND_TAILS, windowRow, type Arrival } from '../line-buffers.js';
import { beatsPerRow, laneLoop, TOP_BORDER } from '../raster.js';

export type StoredRow = HalfWindow & { readonly bypass: readonly Signal[] };

/** The word of the beat above the one that arrives. `word` is that of the window, and is stored as the window leaves. */
function wordAbove(m: Module, { step, position }: Arrival, word: Signal, settings: WindowSettings): Signal {
  const { beat, bottom, y } = position;
  m.comment('The RAM. Nothing is below the bottom border, and nothing above the top one');
  const ram = m.memory('line', beatsPerRow(settings), word.range, 'ram', { ignoresCollisions: true });
  const isKept = m.delay('is_kept', bottom.not(), {
    enable: step,
    reset: 0,
    doc: 'A later window needs this lower row',
  });
  const address = m.delay('window_beat', beat, { enable: step });
  const reads = m.wire('reads', step.and(y.ne(TOP_BORDER)));
  ram.write(step.and(isKept), address, word);

  m.comment('In a row of one beat, the word is wanted just as it is written');
  const isOneBeat = m.wire('is_one_beat', position.rowStart.and(position.rowEnd));
  if (isOneBeat.constant) return m.delay('passed_word', word, { enable: reads });
  const stored = ram.readRegistered('stored_word', all(reads, isOneBeat.not()), beat);
  const passed = m.delay('passed_word', word, { enable: reads.and(isOneBeat) });
  return m.delay('is_passed', isOneBeat, { enable: step }).mux(passed, stored);
}

/** The window's middle and lower rows, and in place of its upper row, what the edge class would find there. */
export function storeOneRow(
  m: Module,
  arrival: Arrival,
  edgeClass: Signal,
  settings: WindowSettings & ArithmeticSettings,
): StoredRow {
  const { step, position, held } = arrival;
  const { lanes } = settings;
  const part = m.part(
    'row_buffer',
    'Two rows of samples around each lane, and how each lane compares with its first neighbour.',
    `${HEADS_AND_TAILS} A sample's first neighbour is to its left or in the row above. So the two are compared a row early, ` +
      'while both are in the window, and two flags take the place of a second stored row.',
  );
  const bypass = m.word('beat_bypass', held.bypass, 'Lossless or PCM flags of the held beat');
  const named = m.wire('edge_class', edgeClass, "Of the lower row's CTB");
  return headAndTail(m, part, arrival, settings, (head, tail) => {
    m.comment('The window. The middle row comes from the RAM');
    const belowTail = m.delay('below_tail', tail, { enable: step });
    const belowBypass = m.delay('below_bypass', bypass, { enable: step });
    const word = m.forward(
      'row_word',
      uint(tail.width + 3 * lanes),
      'The flags for bypass, over and under, and the tail',
    );
    const headAbove = m.delay('head_one_up', head, { enable: step.and(position.rowStart) });
    const rowTail = m.wire('row_tail', word.low(tail.width));
    const row = windowRow(m, arrival, 'row', [headAbove, rowTail], settings);
    const below = windowRow(m, arrival, 'below', [head, belowTail], settings);
    const flags = (name: string, at: number, doc: string): Signal[] =>
      splitWord(m.wire(name, extract(word, tail.width + at * lanes, uint(lanes)), doc), lanes, flag);
    const result = {
      row,
      below,
      under: flags('row_under', 0, 'For each lane: its sample is under its first neighbour'),
      over: flags('row_over', 1, 'For each lane: its sample is over its first neighbour'),
      bypass: flags('row_bypass', 2, "Lossless or PCM flags of the window's middle row"),
    };

    m.comment("Compare the lower row's samples with their first neighbours");
    const lane = laneLoop(m, settings);
    const lower: Omit<Window, 'below'> = { above: row, row: below };
    const neighbour = pickNeighbour(m, lower, lane, named)('a', 0);
    const { less, greater } = comparatorFor(settings)(
      m,
      'versus_a',
      m.wire('lower_sample', centreOf(lower, lane)),
      neighbour,
    );
    const under = m.word('below_under', lane.each(less));
    const over = m.word('below_over', lane.each(greater));
    const own = m.wire(
      'below_word',
      concat([belowBypass, lanes], [over, lanes], [under, lanes], [belowTail, tail.width]),
    );
    word.drive(wordAbove(m, arrival, own, settings));
    return result;
  });
}
