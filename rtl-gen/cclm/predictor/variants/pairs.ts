import type { PairFit } from '../../../../model/cclm/predictor/variants/typed-settings.js';
import { times } from '../../../../support/arrays.js';
import { at, oneHot, Pipeline, sum, type Module, type Signal, type Source } from '../../../hdl/index.js';
import { inTurn } from '../parts.js';
import { order, storePicks, type Reduced } from '../points.js';
import type { ReferenceItem } from '../streams.js';

const PAIRS = [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]] as const; // prettier-ignore

/** Two picks are stored as p1, p0, p1, p0, so this is the only pair that they have. */
const LONE_PAIR = PAIRS.findIndex(([first, second]) => first === 1 && second === 2);

/** Each size's place in a list from the largest down. The earlier of two equal ones goes first. */
function ranks(m: Module, sizes: readonly Signal[]): Signal[] {
  const overtakes = sizes.map((size, i) => times(i, (j) => m.wire(`pair${i}_overtakes_pair${j}`, size.gt(sizes[j]))));
  return sizes.map((_, i) => {
    const ahead = sizes.flatMap((__, j) => (j < i ? [overtakes[i][j].not()] : j > i ? [overtakes[j][i]] : []));
    return m.wire(`pair${i}_rank`, sum(...ahead));
  });
}

/** Lists the pairs of four picks by their size, and takes the one that the block names. */
export function signalledPair(
  m: Module,
  references: Source<ReferenceItem>,
  cuts: readonly string[],
  { listedBy }: PairFit,
): Reduced {
  const picks = storePicks(m, references);
  const { last, pair = last } = references.data;
  const enable = m.wire('pick_taken', references.fire);
  const wanted = m.delay('wanted', pair, { enable });
  const wasFirst = m.delay('was_first', m.delay('is_first', last, { enable, reset: 1 }), { enable });
  const lone = m.delay('only_two_picks', wasFirst, { enable });
  const { luma, cb, cr } = picks.data;
  const components = inTurn(
    m,
    'component',
    picks,
    [cb, cr].map((chroma) => ({ luma, chroma, wanted, lone })),
  );

  const pipe = new Pipeline(m, components, {
    cuts: ['rank', 'output', 'choose'],
    depth: cuts.length && cuts.length + 1,
  });
  const { data } = pipe;
  m.comment("Each pair's size");
  const which = m.loop('pair', PAIRS.length);
  const span = (key: 'luma' | 'chroma'): Signal => {
    const [from, to] = ['first', 'second'].map((end, index) =>
      at(
        m.array(
          `${end}_${key}_by_pair`,
          PAIRS.map((ends) => data[key][ends[index]]),
        ),
        which,
      ),
    );
    return m.wire(`${key}_span`, m.wire(`${key}_step`, to.sub(from)).abs());
  };
  const squared = (length: Signal): Signal => length.mul(length);
  const size =
    listedBy === 'luma' ? span('luma') : m.wire('squared_length', squared(span('luma')).add(squared(span('chroma'))));
  const sizes = which.each(size);
  pipe.stage('rank', 'find the pair that is wanted');
  const chosen = ranks(m, sizes).map((rank, index) =>
    m.wire(`pair${index}_chosen`, data.lone.mux(Number(index === LONE_PAIR), rank.eq(data.wanted))),
  );
  pipe.stage('choose', 'its two picks, in order of luma');
  const endOf = (end: number, key: 'luma' | 'chroma'): Signal =>
    m.wire(`end${end}_${key}`, oneHot(PAIRS.map((ends, index) => [chosen[index], data[key][ends[end]]])));
  const [first, second] = times(2, (end) => ({ luma: endOf(end, 'luma'), chroma: endOf(end, 'chroma') }));
  const [low, high] = order(m, 'point', first.luma.gt(second.luma), first, second);
  pipe.stage('output');
  const points = pipe.finish({ minY: low.luma, maxY: high.luma, minC: low.chroma, maxC: high.chroma });
  return { points, latency: 1 + pipe.latency };
}
