import { DecoderCommand } from '../../decoder/streams.js';
import { again, command, leave, loop, pause, set, structure, when, type Structure } from '../../syntax/statements.js';
import { CtuWalk } from '../ctu-walk.js';
import { inSubmodule, type SliceSyntax } from '../parser.js';
import { saoOfCtu } from '../sao.js';
import { alfOfCtu } from './alf.js';
import { coding_tree } from './coding-tree.js';
import { headerFields, type VvcHeader, type VvcParser } from './header.js';
import { alfFields, outputs } from './streams.js';

function slice_data(p: VvcParser): Structure {
  const { m, sequencer, codes, header, hasError, isDataBad } = p;
  const walk = new CtuWalk(p);
  const { tile } = walk;
  const wavefronts = header.entropy_coding_sync_enabled_flag;
  const { end_one_bit, savesContexts } = sequencer.variables.flags({
    end_one_bit: 'end_of_slice_one_bit, end_of_tile_one_bit or end_of_subset_one_bit',
    savesContexts: 'The CTU before was the first of its row, and there are wavefronts',
  });
  const leavesCtu = m.wire(
    'leaves_ctu',
    sequencer.advance.and(sequencer.isIn('ctu_end')),
    'The step follows the last unit of a CTU',
  );
  const endsSubstream = m.wire('ends_substream', walk.endedTile.or(wavefronts.and(walk.endedRow)));

  const coding_tree_unit = structure(
    'coding_tree_unit',
    saoOfCtu(p, walk, { bitDepth: header.bit_depth }),
    inSubmodule(p, 'alf', "a CTU's ALF syntax", () => alfOfCtu(p, walk)),
    inSubmodule(p, 'coding_tree', 'coding_tree()', () => coding_tree(p, walk, leavesCtu)),
  );
  const ctus = loop(
    'ctus',
    coding_tree_unit,
    pause('ctu_end', 'the CTU is complete'),
    set(savesContexts, wavefronts.and(walk.isInFirstColumn)),
    walk.moveOn(),
    walk.locate(),
    pause('next_ctu', 'the next CTU is located'),
    when(isDataBad, leave('tiles')),
    when(savesContexts, command('save', 'The contexts are saved for the next row', DecoderCommand.SAVE)),
    when(endsSubstream, leave('ctus')),
    walk.endCtu(),
  );
  const substreams = loop(
    'substreams',
    pause('substream', 'the first CTU of a substream is located'),
    walk.locate(),
    when(
      walk.isInFirstRow,
      command('init', 'The contexts are initialised', DecoderCommand.INIT),
      command('restore', 'The contexts of the row above come back', DecoderCommand.RESTORE),
    ),
    command('start', 'The arithmetic starts', DecoderCommand.START),
    ctus,
    codes.terminate(end_one_bit),
    when(m.wire('substream_is_bad', end_one_bit.not().or(isDataBad)), [set(hasError, 1), leave('tiles')]),
    when(m.wire('ends_slice', walk.endedTile.and(tile.last)), leave('tiles')),
    walk.endCtu(),
    when(walk.endedTile, again('tiles')),
  );
  return structure(
    'slice_data',
    walk.openSlice(),
    loop('tiles', walk.takeTile(), walk.moveTo(tile.left, tile.top), substreams),
    walk.closeSlice(),
  );
}

export const vvcSyntax: SliceSyntax<VvcHeader> = {
  headerFields,
  tileDoc: 'For each slice: its tiles, or the rows that it has of one tile',
  ctuFields: alfFields,
  outputs,
  program: slice_data,
};
