import { all, any, type Signal } from '../../../hdl/index.js';
import { DecoderCommand } from '../../decoder/streams.js';
import { Item } from '../../syntax/items.js';
import { again, clear, command, firstOf, leave, loop, pause, set, structure, when } from '../../syntax/statements.js';
import type { Structure } from '../../syntax/statements.js';
import { CtuWalk } from '../ctu-walk.js';
import { inSubmodule, type SliceSyntax } from '../parser.js';
import { saoOfCtu } from '../sao.js';
import { coding_quadtree } from './coding-quadtree.js';
import { headerFields, outputs, type HevcHeader, type HevcParser } from './streams.js';

function slice_segment_data(p: HevcParser): Structure {
  const { m, sequencer, codes, header, hasError, isDataBad } = p;
  const walk = new CtuWalk(p);
  const { column, row, tile } = walk;
  const wavefronts = header.entropy_coding_sync_enabled_flag;
  const { end_of_slice_segment_flag, end_of_subset_one_bit, isFirstCtu, savesContexts } = sequencer.variables.flags({
    end_of_slice_segment_flag: 'The segment ends with the CTU before',
    end_of_subset_one_bit: 'It must be 1',
    isFirstCtu: "The CTU is its segment's first",
    savesContexts: 'The CTU before was the second of its row, and there are wavefronts',
  });
  const ctu = new Item(m, sequencer, 'ctu', p.outputs.ctu, { shows: [column, row] });
  ctu.show({ column, row });

  m.comment('Which neighbours are in the slice. One in an earlier tile does not count anyway');
  const rowsDown = m.wire('rows_into_slice', row.sub(header.first_row));
  const isAboveIn = (name: string, own: Signal): Signal =>
    m.wire(name, any(rowsDown.gt(1), rowsDown.eq(1).and(own.ge(header.first_column))));
  const startsSlice = m.wire('starts_slice', rowsDown.eq(0).and(column.eq(header.first_column)));
  const locate = walk.locate(startsSlice.not(), isAboveIn('above_is_in_slice', column));
  const startsTile = m.wire('starts_tile', walk.isInFirstColumn.and(walk.isInFirstRow));
  const startsWavefront = m.wire('starts_wavefront', all(wavefronts, walk.isInFirstColumn));
  const aboveRight = isAboveIn('above_right_is_in_slice', column.add(1));
  const restores = m.wire(
    'restores',
    all(startsWavefront, walk.isInFirstRow.not(), tile.left.ne(tile.right), aboveRight),
  );
  const carriesOn = m.wire(
    'carries_on',
    all(isFirstCtu, header.dependent_slice_segment_flag, startsTile.not(), startsWavefront.not()),
  );
  const endsSubstream = m.wire('ends_substream', walk.endedTile.or(wavefronts.and(walk.endedRow)));
  const runsOver = m.wire('runs_past_last_tile', walk.endedTile.and(tile.last));
  const fail = [set(hasError, 1), leave('tiles')];

  const coding_tree_unit = structure(
    'coding_tree_unit',
    ctu.give(),
    saoOfCtu(p, walk, { bitDepth: header.bit_depth_luma, chromaBitDepth: header.bit_depth_chroma }),
    inSubmodule(p, 'coding_unit', 'coding_quadtree() and coding_unit()', () => coding_quadtree(p, walk)),
  );
  const ctus = loop(
    'ctus',
    coding_tree_unit,
    codes.terminate(end_of_slice_segment_flag),
    set(savesContexts, wavefronts.and(column.eq(tile.left.add(1)))),
    walk.moveOn(),
    locate,
    pause('ctu_end', 'end_of_slice_segment_flag has just come'),
    when(savesContexts, command('save', 'The contexts are saved for the next row', DecoderCommand.SAVE)),
    when(m.wire('ends_slice', end_of_slice_segment_flag.or(isDataBad)), leave('tiles')),
    when(runsOver, fail),
    when(endsSubstream, leave('ctus')),
    walk.endCtu(),
  );
  const substreams = loop(
    'substreams',
    pause('substream', 'the first CTU of a substream is located'),
    locate,
    firstOf([
      [restores, command('restore', 'The contexts of the row above come back', DecoderCommand.RESTORE)],
      [carriesOn.not(), command('init', 'The contexts are initialised', DecoderCommand.INIT)],
    ]),
    command('start', 'The arithmetic starts', DecoderCommand.START),
    clear(isFirstCtu),
    ctus,
    codes.terminate(end_of_subset_one_bit),
    when(m.wire('substream_is_bad', end_of_subset_one_bit.not().or(isDataBad)), fail),
    walk.endCtu(),
    when(walk.endedTile, again('tiles')),
  );
  return structure(
    'slice_segment_data',
    walk.openSlice(),
    set(isFirstCtu, 1),
    loop(
      'tiles',
      walk.takeTile(),
      walk.moveTo(isFirstCtu.mux(header.segment_column, tile.left), isFirstCtu.mux(header.segment_row, tile.top)),
      substreams,
    ),
    walk.closeSlice(),
  );
}

export const hevcSyntax: SliceSyntax<HevcHeader> = {
  headerFields,
  tileDoc: 'For each slice segment: the tile that it begins in, and at least those that it goes on into',
  outputs,
  program: slice_segment_data,
};
