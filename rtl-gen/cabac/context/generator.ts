import { contextSettings, type ContextSettings } from '../../../model/cabac/context/settings.js';
import { contextCount } from '../../../model/cabac/context-tables.js';
import type { Block } from '../../block.js';
import {
  enumeration,
  field,
  flag,
  lanes,
  Module,
  uint,
  upTo,
  type Circuit,
  type Signal,
  type Signals,
  type Sink,
  type Source,
} from '../../hdl/index.js';
import { contextConstants } from '../context-constants.js';
import { generateStore, logicFor } from './store.js';
import { sliceFields } from '../slice-fields.js';

export const ContextCommand = enumeration('command', {
  LOOK_UP: 'Give the estimate of a context, and wait for its bin',
  INIT: 'Initialise every context',
  SAVE: 'Copy every context, for wavefronts',
  RESTORE: 'Copy every context back',
});

export type ContextIo = {
  request: Source<Record<'command' | 'context' | 'sliceQp' | 'initType', Signal>>;
  estimate: Sink<{ mps: Signal; lpsRange: readonly Signal[] }>;
  update: Source<{ bin: Signal }>;
};

export function generateContext(settings: ContextSettings): Circuit<ContextIo> {
  const { standard, wavefront } = settings;
  const logic = logicFor(settings);
  const cells = 2 ** logic.cellBits;
  const m = new Module('cabac_context', 'The CABAC contexts: initialise, look up and update, one bin a cycle.');
  m.explain(
    'A look-up reads a context from the store, and offers its MPS and its LPS range for every cell of the range. The context stays in ' +
      'hand until its bin comes, and is then updated; the next look-up may be taken in that cycle.',
  );
  const request = m.inputStream('request', 'Look-ups and commands, carried out in order', {
    command: field(ContextCommand.through(wavefront ? 'RESTORE' : 'INIT'), 'What to do'),
    context: field(upTo(contextCount(standard) - 1), 'Context index, for a look-up'),
    ...sliceFields(standard),
  });
  const estimate = m.outputStream('estimate', 'One for each look-up', {
    mps: field(flag, 'Most probable symbol'),
    lpsRange: lanes(cells, uint(8), `LPS range, for each value of range[7:${8 - logic.cellBits}]`),
  });
  const update = m.inputStream('update', 'One for each look-up, with its estimate or later', {
    bin: field(flag, 'The bin that was coded'),
  });

  m.comment('The store carries out each request as it is accepted');
  const accepted = m.wire('accepted', request.fire);
  const store = m.instance('store', generateStore(settings, false));
  const asksFor = (command: Signal): Signal => accepted.and(request.data.command.eq(command));
  store.init.drive(asksFor(ContextCommand.INIT));
  store.sliceQp.drive(request.data.sliceQp);
  store.initType.drive(request.data.initType);
  store.save?.drive(asksFor(ContextCommand.SAVE));
  store.restore?.drive(asksFor(ContextCommand.RESTORE));
  store.lookUp.drive(asksFor(ContextCommand.LOOK_UP));
  store.context0.drive(request.data.context);
  store.update.drive(update.fire);
  store.bin.drive(update.data.bin);

  m.comment('A look-up stays until its estimate has left and its bin has come');
  const offering = m.register('offering', flag, { reset: 0 });
  const awaiting = m.register('awaiting_bin', flag, { reset: 0 });
  offering.load([store.lookUp, 1], [estimate.ready, 0]);
  awaiting.load([store.lookUp, 1], [store.update, 0]);
  update.ready.drive(awaiting.and(offering.not().or(estimate.ready)));
  // An offer implies a bin awaited and no sweep. Both are spelt out, so that plain induction proves the handshake.
  request.ready.drive(store.busy.not().and(awaiting.or(offering).not().or(store.update)));
  const valid = offering.and(store.busy.not());

  m.comment('The LPS range for every range, so that the range may come late');
  const cell = m.loop('range_cell', cells);
  const lpsRange = cell.each(m.wire('lps_range', logic.lpsRange(store.level, cell), 'ivlLpsRange'));
  estimate.send(valid, { mps: store.mps, lpsRange });
  return m.finish({ request, estimate, update }, 1);
}

const isLookUp = ({ command }: Signals): Signal => (command as Signal).eq(ContextCommand.LOOK_UP);

/** The generator of `cabac-context`. */
export const cabacContext: Block<ContextSettings> = {
  name: 'cabac-context',
  summary: "Stores, initialises and updates CABAC's contexts",
  settings: contextSettings,
  presets: { default: {}, small: { wavefront: false, optimise: 'area' }, fast: { wavefront: false, adders: 'prefix' } },
  generate: generateContext,
  constants: contextConstants,
  contract: ({ standard }) => ({
    flows: [{ from: 'request', to: 'estimate', capacity: 1, within: 1, owed: isLookUp }],
    progress: [
      { stream: 'request', within: contextCount(standard) + 2, given: ['update'] },
      {
        stream: 'update',
        within: contextCount(standard) + 3,
        given: [{ stream: 'request', as: 'look-ups', when: isLookUp }],
      },
    ],
  }),
};
