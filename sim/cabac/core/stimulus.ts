import { BYPASS, contextCount, firstContext, TERMINATE } from '../../../model/cabac/context-tables.js';
import { ContextSet } from '../../../model/cabac/context/golden.js';
import type { CoreSubstream } from '../../../model/cabac/core/golden.js';
import { partsOf, type CoreSettings } from '../../../model/cabac/core/settings.js';
import { startContexts, type Start } from '../../../model/cabac/substream.js';
import { times } from '../../../support/arrays.js';
import type { Random } from '../../../support/random.js';
import { ctuJob } from '../../sao/parser/cases.js';
import { randomTile } from '../../sao/parser/stimulus.js';
import { randomSlice } from '../context/stimulus.js';
import type { Trace } from '../parser-protocol.js';
import { loneLevel, randomBlock, smallMixedBlock } from '../residual/stimulus.js';
import { splitJob } from '../split/cases.js';
import { looseNode } from '../split/stimulus.js';
import { SubstreamScript } from './script.js';

function plainBins({ standard }: CoreSettings, random: Random): Trace {
  const op = (): number =>
    random.pick([BYPASS, BYPASS, TERMINATE, ...times(4, () => random.int(0, contextCount(standard) - 1))]);
  const ops = times(random.pick([1, 1, 2, 9]), op);
  return { ops, bins: ops.map((own) => (own === TERMINATE ? 0 : random.int(0, 1))) };
}

/** A tile of CTUs, each with its SAO syntax and then other commands in any order. */
function writeTile(script: SubstreamScript, settings: CoreSettings, random: Random, saves: boolean): void {
  const { sao, split: rules } = partsOf(settings);
  const width = random.int(1, Math.min(3, sao.columns));
  const ctus = randomTile(sao, random, { first: random.edgy(0, sao.columns - width), width, height: 2 });
  ctus.forEach((ctu, index) => {
    script.structure({ unit: 'sao', ...ctu }, ctuJob(ctu));
    for (let left = random.int(0, 12); left > 0; left--) {
      const choice = random.int(0, 19);
      const node = looseNode(rules, random);
      if (choice < 7) script.residual(randomBlock(settings.standard, random));
      else if (choice < 14) script.structure({ unit: 'split', node, split: node.split }, splitJob(node, rules));
      else if (choice < 19) script.plain(plainBins(settings, random));
      else script.rawBytes(times(random.int(0, 5), () => random.int(0, 255)));
    }
    if (!saves || index > 0) return;
    script.plain({ ops: [TERMINATE], bins: [0] });
    script.save();
  });
}

/** Substreams of which each may build on the contexts of the one before, with the contexts that it starts from. */
export function* randomSubstreams(
  settings: CoreSettings,
  random: Random,
): Generator<{ substream: CoreSubstream; first: ContextSet }> {
  const slice = { standard: settings.standard, ...randomSlice(settings.standard, random) };
  const starts: Start[] = [
    'init',
    ...(random.chance(0.5) ? [] : ([settings.wavefront && random.chance(0.6) ? 'restore' : 'continue'] as const)),
  ];
  const contexts = new ContextSet(slice.standard, slice.sliceQp, slice.initType);
  for (const start of starts) {
    const first = startContexts(contexts, { ...slice, start }).copy();
    const script = new SubstreamScript({ ...slice, start }, contexts);
    writeTile(script, settings, random, start === 'init' && starts[1] === 'restore');
    yield { substream: script.finish(), first };
  }
}

/** Enough for the slowest rate of adaptation to show. */
const BINS_OF_A_CONTEXT = 48;
const LONE_LEVELS = 600;
const SMALL_BLOCKS = 600;
const SURPRISES = 120;
const BINS_BEFORE_A_SURPRISE = 120;

/** What a few tiles seldom reach: every context's own constants, last positions all over every shape, and each lane's remainders. */
export function thoroughSubstream(
  { standard }: CoreSettings,
  random: Random,
): { substream: CoreSubstream; first: ContextSet } {
  const slice = { standard, ...randomSlice(standard, random), start: 'init' as const };
  const first = new ContextSet(standard, slice.sliceQp, slice.initType);
  const script = new SubstreamScript(slice, first.copy());
  for (let context = 0; context < contextCount(standard); context++) {
    const bins = times(BINS_OF_A_CONTEXT, (at) => Number(2 * at < BINS_OF_A_CONTEXT !== random.chance(0.1)));
    script.plain({ ops: bins.map(() => context), bins });
  }
  for (let count = 0; count < LONE_LEVELS; count++) script.residual(loneLevel(standard, random, random.pick([2, -2])));
  for (let count = 0; count < SMALL_BLOCKS; count++) script.residual(smallMixedBlock(standard, random));
  // A bin that its context does not expect takes the most bits at once. Bypass bins move it about in the decoder's buffer.
  const context = firstContext(standard, 'split_cu_flag');
  for (let count = 0; count < SURPRISES; count++) {
    const bypass = times(random.int(0, 7), () => random.int(0, 1));
    const expected = times(BINS_BEFORE_A_SURPRISE, () => 0);
    script.plain({
      ops: [...expected.map(() => context), ...bypass.map(() => BYPASS), context],
      bins: [...expected, ...bypass, 1],
    });
  }
  return { substream: script.finish(), first };
}
