// The way from CTU to CTU through a slice's tiles, and the slice's beginning and end.
import { all, type Signal, type Value } from '../../hdl/index.js';
import { DecoderCommand } from '../decoder/streams.js';
import { Item } from '../syntax/items.js';
import {
  assign,
  clear,
  command,
  leave,
  loop,
  pause,
  set,
  setAll,
  signal,
  waitFor,
  when,
} from '../syntax/statements.js';
import type { Event, Statement, Variable } from '../syntax/statements.js';
import type { Parser } from './parser.js';
import { ctuFields, endFields, placeRanges, tileFields, type TileFields } from './streams.js';

const MOVES: Event = { name: 'ctu_move', doc: 'The step moves to another CTU' };

export class CtuWalk {
  readonly column: Variable;
  readonly row: Variable;
  readonly tile: Readonly<Record<keyof TileFields, Variable>>;
  readonly hasLeft: Variable;
  readonly hasAbove: Variable;
  /** Of the CTU that was just left. */
  readonly endedRow: Variable;
  readonly endedTile: Variable;
  /** The CTU's top left sample. */
  readonly origin: Readonly<Record<'x' | 'y', Signal>>;
  readonly isInFirstColumn: Signal;
  readonly isInFirstRow: Signal;
  /** High for a cycle after `locate`. */
  readonly hasMoved: Signal;
  private readonly end: Item<never, 'last' | 'error'>;

  constructor(private readonly p: Parser) {
    const { m, sequencer, settings, header, outputs } = p;
    m.comment('The CTU and its tile');
    const place = sequencer.variables.of(ctuFields(settings), 'ctb_');
    ({ column: this.column, row: this.row } = place);
    this.tile = sequencer.variables.of(tileFields(settings), 'own_tile_');
    const flags = sequencer.variables.flags({
      hasLeft: 'The CTU to the left is in the same slice and tile',
      hasAbove: 'The CTU above is',
      endedRow: 'The CTU before was in the last column of its tile',
      endedTile: "It was its tile's last",
    });
    ({ hasLeft: this.hasLeft, hasAbove: this.hasAbove, endedRow: this.endedRow, endedTile: this.endedTile } = flags);
    const ranges = placeRanges(settings);
    const originOf = (axis: 'x' | 'y', ctus: Signal): Signal =>
      m.wire(`ctb_${axis}`, ctus.shl(header.log2_ctb_size).narrow(ranges[axis]), `${axis}Ctb`);
    this.origin = { x: originOf('x', this.column), y: originOf('y', this.row) };
    this.isInFirstColumn = m.wire('is_in_first_column', this.column.eq(this.tile.left), 'Of the tile');
    this.isInFirstRow = m.wire('is_in_first_row', this.row.eq(this.tile.top), 'Of the tile');
    this.hasMoved = m.delay('has_moved', sequencer.happens(MOVES), { reset: 0, doc: 'The CTU is new in this cycle' });
    this.end = new Item(m, sequencer, 'end', outputs.end, { copies: endFields });
    this.end.show();
    p.slice.ready.drive(sequencer.advance.and(sequencer.isIn('idle')));
  }

  /** The program's first state, which takes the header. */
  openSlice(): Statement {
    const doc = 'No slice is being read. The decoder drops what is left of the last';
    return [command('idle', doc, DecoderCommand.FINISH, this.p.slice.valid), clear(this.p.hasError)];
  }

  takeTile(): Statement {
    const { tile } = this.p;
    return [pause('tile', 'the next tile is taken', tile.valid), setAll(this.tile, tile.data)];
  }

  moveTo(column: Value, row: Value): Statement {
    return assign([this.column, column], [this.row, row]);
  }

  /** To the next CTU of the tile. After its last, the place means nothing. */
  moveOn(): Statement {
    const { column, row, tile, endedRow, endedTile } = this;
    const { m } = this.p;
    const endsRow = m.wire('is_in_last_column', column.eq(tile.right), 'Of the tile');
    const next = (counter: Signal): Signal => counter.add(1).low(counter.width).narrow(counter.range);
    return assign(
      [column, endsRow.mux(tile.left, next(column))],
      [row, endsRow.mux(next(row), row)],
      [endedRow, endsRow],
      [endedTile, endsRow.and(row.eq(tile.bottom))],
    );
  }

  /** Follows each move. A neighbour in the tile is available if it is also in the slice. */
  locate(isLeftInSlice: Value = 1, isAboveInSlice: Value = 1): Statement {
    return [
      assign(
        [this.hasLeft, all(this.isInFirstColumn.not(), isLeftInSlice)],
        [this.hasAbove, all(this.isInFirstRow.not(), isAboveInSlice)],
      ),
      signal(MOVES),
    ];
  }

  /** After a CTU that is not the slice's last. */
  endCtu(): Statement {
    return this.end.give({ last: 0, error: 0 });
  }

  /** After the slice's last CTU. Only zeros may follow its data. */
  closeSlice(): Statement {
    const { m, sequencer, codes, tile, hasError, isDataBad, residual } = this.p;
    tile.ready.drive(sequencer.advance.and(sequencer.isIn('tile').or(sequencer.isIn('spare_tile'))));
    const spareTiles = loop(
      'spare_tiles',
      when(this.tile.last, leave('spare_tiles')),
      pause('spare_tile', 'a tile that the slice has not reached is dropped', tile.valid),
      set(this.tile.last, tile.data.last),
    );
    const cabac_zero_words = loop(
      'cabac_zero_words',
      command('cabac_zero_word', 'A byte after the slice data, until the decoder has no more', DecoderCommand.RAW),
      set(hasError, hasError.or(m.wire('is_stray_byte', codes.answer.value.ne(0)))),
      when(isDataBad, leave('cabac_zero_words')),
    );
    return [
      set(hasError, hasError.or(isDataBad)),
      spareTiles,
      cabac_zero_words,
      waitFor(residual.isDone, 'last_levels', "the slice's last levels have yet to leave"),
      this.end.give({ last: 1, error: hasError.or(residual.hasError) }),
    ];
  }
}
