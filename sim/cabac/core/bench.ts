import { ContextSet } from '../../../model/cabac/context/golden.js';
import { commandsOf, type CoreSubstream, type Structure } from '../../../model/cabac/core/golden.js';
import type { CoreSettings } from '../../../model/cabac/core/settings.js';
import { MAX_CTU_COLUMNS } from '../../../model/sao/parser/settings.js';
import { offsetLimit } from '../../../model/sao/tables.js';
import { cabacCore } from '../../../rtl-gen/cabac/core/generator.js';
import { within } from '../../../support/errors.js';
import { vectorReader, type Bench, type Case, type Labelled } from '../../engine/check/bench.js';
import type { CabacRecord } from '../../records/cabac.js';
import { coreKind, type CoreRecord } from '../../records/core.js';
import { residualKind, type ResidualRecord } from '../../records/residual.js';
import { depthsFor } from '../../sao/parser/depths.js';
import { COUNTS_BINS } from '../bin-counts.js';
import { cabacEncoderBench } from '../encoder/bench.js';
import { fromRecord } from '../residual/records.js';
import { followContexts, type FirstContexts } from '../substream-reader.js';
import { binariserCase } from './binariser-case.js';
import { illegalLevelsCase, truncatedCase } from './damage.js';
import { parserCase } from './parser-case.js';
import { SubstreamScript } from './script.js';
import { randomSubstreams, thoroughSubstream } from './stimulus.js';

/** So many that initialising the contexts hardly shows in the rate. */
const BLOCKS_OF_A_SUBSTREAM = 4096;
const ROUNDS = 24;

/** The binariser codes no sub-block that has no level. A block with one goes through it as plain bins. */
const isBinarised = (own: Structure): boolean => own.unit !== 'residual' || !own.emptySubBlocks;

export const substreamCase = (
  substream: CoreSubstream & CabacRecord,
  contexts: FirstContexts,
  settings: CoreSettings,
): Case =>
  settings.role === 'parser'
    ? parserCase(substream, settings)
    : binariserCase({ ...substream, structures: substream.structures.filter(isBinarised) }, contexts, settings);

/** The blocks back to back, as an I slice at QP 32. */
function blocksCase(records: readonly Labelled<ResidualRecord>[], settings: CoreSettings): Case {
  const head = { standard: settings.standard, sliceQp: 32, initType: 0 };
  const contexts = (): ContextSet => new ContextSet(head.standard, head.sliceQp, head.initType);
  const script = new SubstreamScript(head, contexts());
  const blocks = records.map(({ label, record }) => within(label, () => fromRecord(record)));
  for (const { own } of blocks) script.residual(own);
  const substream = script.finish();
  const locate = (bin: number): string =>
    (records[substream.structures.findIndex(({ to }) => to > bin)] ?? records.at(-1)).label;
  const made = substreamCase({ ...substream, locate }, contexts, settings);
  const wrong = blocks.findIndex(({ modelMismatch }) => modelMismatch !== undefined);
  return wrong < 0 ? made : { ...made, modelMismatch: `${records[wrong].label}: ${blocks[wrong].modelMismatch}` };
}

/** Depths that have the same limit on SAO's offsets are alike to the core. */
function depthsNeeded(record: CoreRecord, settings: CoreSettings): Partial<CoreSettings> {
  const needed = depthsFor(record, settings);
  const isAlike = offsetLimit(needed.bitDepth as number) === offsetLimit(settings.bitDepth);
  return isAlike ? { ...needed, bitDepth: settings.bitDepth } : needed;
}

const sliceReader = vectorReader<CoreSettings, CoreRecord>({
  kind: coreKind,
  requires: (record, settings) => ({
    standard: record.standard,
    ...(record.wavefront && { wavefront: true }),
    ...depthsNeeded(record, settings),
    ...(settings.role === 'parser' && record.columns > settings.columns && { columns: MAX_CTU_COLUMNS }),
  }),
  open: (settings) => followContexts((record: CoreRecord, contexts) => substreamCase(record, contexts, settings)),
});

const blockReader = vectorReader<CoreSettings, ResidualRecord>({
  kind: residualKind,
  requires: ({ standard }) => ({ standard }),
  open: (settings) => ({
    toCase: (record) => blocksCase([{ label: 'the block', record }], settings),
    joins: { most: BLOCKS_OF_A_SUBSTREAM, toCase: (records) => blocksCase(records, settings) },
  }),
});

const USERS = ['plain', 'residual', 'split', 'sao'];
const handover = (from: string, to: string): string => `${to} after ${from}`;

function cornersOf(substream: CoreSubstream): string[] {
  const units = commandsOf(substream)
    .filter((command) => command.unit !== 'plain' || command.to > command.from)
    .map(({ unit }) => unit);
  return [
    ...units.slice(1).map((unit, at) => handover(units[at], unit)),
    ...(substream.pcm?.length ? ['PCM'] : []),
    `start by ${substream.start}`,
  ];
}

export const cabacCoreBench: Bench<CoreSettings> = {
  block: cabacCore,
  ...COUNTS_BINS,
  vectors: [blockReader, sliceReader],
  framing: cabacEncoderBench.framing,
  corners: ({ role, wavefront }) => [
    ...USERS.flatMap((from) => USERS.map((to) => handover(from, to))),
    ...['PCM', 'start by init', 'start by continue', ...(wavefront ? ['start by restore'] : [])],
    ...(role === 'parser' ? ['truncated', 'illegal level'] : []),
  ],
  *random(settings, random) {
    for (let round = 0; round < ROUNDS; round++) {
      for (const { substream, first } of randomSubstreams(settings, random))
        yield { ...substreamCase(substream, () => first.copy(), settings), corners: cornersOf(substream) };
      if (settings.role === 'parser' && round % 4 === 0) yield truncatedCase(settings, random);
    }
    const { substream, first } = thoroughSubstream(settings, random);
    yield substreamCase(substream, () => first.copy(), settings);
    if (settings.role === 'parser') yield illegalLevelsCase(settings, random);
  },
};
