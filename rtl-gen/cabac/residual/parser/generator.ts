import type { ResidualSettings } from '../../../../model/cabac/residual/settings.js';
import { all, field, flag, mapSignals, Module, registerSlice, widthOf, upTo } from '../../../hdl/index.js';
import type { Circuit, Signal, Sink, Source, Wire } from '../../../hdl/index.js';
import { decoderLink, type Bundle, type DecoderLink } from '../../parser-grammar.js';
import { eligibilityOf } from '../findings.js';
import { mirrored } from '../grid.js';
import { HIGHEST_RICE } from '../hevc-contexts.js';
import { planBlock } from '../plan.js';
import { sized } from '../proof-size.js';
import { blockFields, subBlockFields, verdictFields, type SubBlockItem, type Verdict } from '../streams.js';
import { gatherLevels, type Closing } from './buffer.js';
import { BypassReader } from './bypass.js';
import { readHevcLevels } from './hevc.js';
import { readLastPosition } from './last-position.js';
import { Machine } from './machine.js';
import { readVvcLevels } from './vvc.js';
import { Walk } from './walk.js';

export type ResidualParserIo = DecoderLink & { block: Source<Bundle>; levels: Sink<SubBlockItem & Verdict> };

const STANDARDS = {
  hevc: { readLevels: readHevcLevels, highestRice: HIGHEST_RICE },
  vvc: { readLevels: readVvcLevels, highestRice: 3 },
};

export const levelsOutFields = (standard: ResidualSettings['standard']): ReturnType<typeof verdictFields> => ({
  ...subBlockFields,
  ...verdictFields(standard, "An illegal level, or the decoder's error flag, here or earlier in the block"),
});

/** With `showsBusy` it has an output that tells an arbiter when it needs the decoder. */
export function generateResidualParser(
  settings: ResidualSettings,
  showsBusy = false,
): Circuit<ResidualParserIo & { busy: Wire }> {
  const { standard, bypassBins, unaryBins } = settings;
  const m = new Module(
    'cabac_residual',
    `Parses the coefficients of ${standard.toUpperCase()} blocks, and selects every context.`,
  );
  const block = m.inputStream(
    'block',
    'The residual blocks, in decoding order',
    blockFields(standard),
  ) as Source<Bundle>;
  const link = decoderLink(m, settings);
  const levels = m.outputStream(
    'levels',
    "Each block's coded sub-blocks and its final one, in coding order",
    levelsOutFields(standard),
  );
  const busy = showsBusy
    ? m.output('busy', field(flag, 'A block has been taken, and has not had its last answer'))
    : undefined;

  const blocks = registerSlice(
    m,
    'coming',
    block.map((description) => planBlock(m, standard, sized(settings, description))),
  );
  const machine = new Machine(m, link, Math.max(bypassBins, 1 + (unaryBins > 1 ? widthOf(upTo(unaryBins - 1)) : 0)));
  const walk = new Walk(machine, standard, blocks);
  const bypass = new BypassReader(machine, settings, STANDARDS[standard].highestRice);
  const last = readLastPosition(machine, walk, bypass);
  const signs = bypass.field('signs');
  const { lastSpot, completesWithField, hidesSign, change } = STANDARDS[standard].readLevels({
    machine,
    walk,
    bypass,
    last,
    signs,
  });
  bypass.finish();
  const context = walk.finish(last.placing.now, lastSpot, completesWithField, last.openingContext);

  m.comment('What is known of the sub-block follows its levels, two steps behind');
  const closing: Closing = {
    ...mirrored(walk.spot, walk.plan),
    ...(standard === 'vvc' && eligibilityOf(walk.plan)),
    closes: machine.taken(walk.closes),
    error: all(machine.error, machine.idle.now.not(), walk.end.now.not()),
    last: walk.isFinal,
    hidesSign,
  };
  const delayed = (stage: string, values: Closing): Closing =>
    mapSignals(values, (value: Signal, key) =>
      machine.delay(`${stage}_step_${key}`, value, ['closes', 'error'].includes(key) ? 0 : undefined),
    );
  const gathered = gatherLevels(m, machine.advance, change, delayed('change', delayed('read', closing)));
  levels.connect(gathered.levels);
  machine.finish(context, gathered.room);
  busy?.drive(blocks.valid.or(machine.idle.now.not()));
  const io = { block, ...link, levels, ...(busy && { busy }) } as unknown as ResidualParserIo & { busy: Wire };
  return m.finish(io, 4, "from a sub-block's last answer to its item");
}
