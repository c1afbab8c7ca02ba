// The sixteen edge categories' totals, in flip-flops.
import { flag, localparam, mapValues, offer, upTo, type Module } from '../../hdl/index.js';
import { EDGE_CLASSES } from '../codes.js';
import { generateEdgeClass } from './edge-class.js';
import type { Sized } from './limits.js';
import { FIRST_BAND } from './statistic-fields.js';
import { keysOf, LINES, TALLY_DOCS, type Classified, type Phases, type TallyList } from './tally.js';

const LAST_EDGE = localparam('LAST_EDGE', FIRST_BAND - 1, 'The index of the last edge category');

export function listEdges(m: Module, beat: Classified, phases: Phases, settings: Sized): TallyList {
  m.comment('List the edge categories, and then clear them');
  const listing = m.register('listing_edges', flag, { reset: 0, doc: 'An edge total is on offer' });
  const listed = offer(m, 'edge_total', listing, {});
  const index = m.register('edge_index', upTo(FIRST_BAND - 1), { reset: 0, doc: '4 * edge class + category' });
  const taken = m.wire('edge_taken', listed.fire);
  const done = m.wire('edges_listed', taken.and(index.eq(LAST_EDGE)));
  listing.load([phases.ended, 1], [done, 0]);
  index.load([taken, index.add(1).low(index.width)]);
  const clear = m.delay('clear_edges', done, { reset: 1, doc: 'Also in the cycle after a reset' });

  m.comment('The totals of each edge class');
  const unit = generateEdgeClass(settings);
  const shared = {
    ...phases,
    clear,
    listed: m.wire('listed_category', index.low(2)),
    errors: m.word('edge_errors', beat.errors),
    pairErrors: settings.lanes > 1 ? m.word('edge_pair_errors', beat.pairErrors) : 0,
  };
  const classes = LINES.map((line) => {
    const keys = keysOf(line);
    const categories = m.word(keys.classes, beat[keys.classes]);
    return m.call(line.name, unit, { ...shared, categories, counted: m.word(keys.counted, beat[keys.counted]) });
  });

  m.comment('The listed edge class');
  const edgeClass = m.wire('listed_class', index.shr(2));
  const tally = mapValues(TALLY_DOCS, (doc, key) =>
    m.select(
      `edge_${key}`,
      edgeClass,
      classes.map((own) => own[key]),
      EDGE_CLASSES,
      `The edge category's ${doc}`,
    ),
  );
  return { tallies: listed.map(() => tally), busy: listing };
}
