import { contextCount } from '../../../model/cabac/context-tables.js';
import { partsOf, type CoreSettings } from '../../../model/cabac/core/settings.js';
import { COMPONENT_COUNT } from '../../../model/sao/parser/tables.js';
import type { Contract, Offer, Progress } from '../../block.js';
import { all, any, type Signal, type Signals } from '../../hdl/index.js';
import { contract as saoContract, mostBins } from '../../sao/parser/contract.js';
import { contract as encoderContract } from '../encoder/contract.js';
import { encoderLatency } from '../encoder/generator.js';
import { sweepLength } from '../encoder/sweep.js';
import {
  isLast,
  isLegalBlock,
  LAST_LEVELS,
  PARSER_CHOICES,
  parserPhases,
  residualTimes,
} from '../residual/contract.js';
import type { ProofSize } from '../residual/proof-size.js';
import type { WithStandIns } from './stand-in.js';
import { BinariserCommand, ParserCommand } from './streams.js';

type Sized = CoreSettings & ProofSize & WithStandIns;

const isAmong =
  (...codes: Signal[]) =>
  ({ command }: Signals): Signal =>
    any(...codes.map((code) => (command as Signal).eq(code)));

const asking = (as: string, ...codes: Signal[]): Offer => ({
  stream: 'request',
  as: `${as} requests`,
  when: isAmong(...codes),
});

const STAND_IN_WAIT = 16;

/** A proof with stand-ins has none of the commands that sweep the contexts. */
const unlessSweeping =
  ({ standIns }: Sized, ...sweeps: Signal[]) =>
  (item: Signals): Signal =>
    all(standIns ? 1 : 0, isAmong(...sweeps)(item)).not();

/** The longest that the commands already taken can hold up the next. */
function longestWait(settings: Sized): number {
  if (settings.standIns) return STAND_IN_WAIT;
  const { block } = residualTimes({ ...settings, ...partsOf(settings).residual });
  const sao = mostBins(settings.bitDepth) * (settings.optimise === 'speed' ? 1 : 3) + 16;
  return contextCount(settings.standard) + 4 + Math.max(2 * block, sao);
}

function parserContract(settings: Sized): Contract<CoreSettings> {
  const { DECODE, RAW, FINISH, RESIDUAL, SPLIT, SAO, INIT, SAVE, RESTORE } = ParserCommand;
  const wait = longestWait(settings);
  // A finish drops bytes for as long as the substream lasts.
  const lastBytes = { stream: 'bytes', as: 'last bytes', when: isLast };
  const unit = (input: string, output: string, request: Offer): Progress[] => [
    { stream: input, within: wait, given: [request, lastBytes] },
    { stream: output, within: 2 * wait, given: [request, input, lastBytes] },
  ];
  return {
    flows: [
      { from: 'request', to: 'answer', capacity: 3, owed: isAmong(DECODE, RAW) },
      { from: 'block', to: 'levels', capacity: 4, paid: isLast },
      { from: 'node', to: 'decision', capacity: 1 },
      { from: 'ctu', to: 'parameters', capacity: COMPONENT_COUNT, owed: () => COMPONENT_COUNT },
    ],
    progress: [
      { stream: 'request', within: wait, given: [lastBytes, 'block', 'node', 'ctu'] },
      { stream: 'bytes', within: wait, given: [asking('finish', FINISH)] },
      { stream: 'answer', within: wait, given: [asking('decode', DECODE), lastBytes] },
      ...unit('block', 'levels', asking('residual', RESIDUAL)),
      ...unit('node', 'decision', asking('split', SPLIT)),
      ...unit('ctu', 'parameters', asking('SAO', SAO)),
    ],
    legal: {
      ...saoContract(partsOf(settings).sao).legal,
      block: (item) => isLegalBlock(settings, item),
      request: unlessSweeping(settings, INIT, SAVE, RESTORE),
    },
    oneHot: parserPhases(settings),
    free: ['decoded', 'last_bin', 'state', 'gap', 'range_low', 'buffer', ...PARSER_CHOICES[settings.standard]],
    small: { standIns: true, standard: 'hevc', wavefront: false },
  };
}

function binariserContract(settings: Sized): Contract<CoreSettings> {
  const { RESIDUAL, SPLIT, SAO, CODE, INIT, SAVE, RESTORE } = BinariserCommand;
  const { encoder } = partsOf(settings);
  const { flows, progress = [], free } = encoderContract(encoder, encoderLatency(encoder));
  const wait = longestWait(settings) + progress[0].within - (settings.standIns ? sweepLength(encoder) : 0);
  const residual = asking('residual', RESIDUAL);
  const split = asking('split', SPLIT);
  const sao = asking('SAO', SAO);
  const [{ capacity, owed }] = flows;
  return {
    flows: [
      { from: 'request', to: 'bytes', capacity: capacity + 1, owed, paid: isLast },
      { from: 'block', to: 'verdict', capacity: 5 },
    ],
    progress: [
      { stream: 'request', within: wait, given: ['block', LAST_LEVELS, 'node', 'ctu', 'parameters'] },
      { stream: 'block', within: 2 * wait, given: [residual, LAST_LEVELS] },
      { stream: 'levels', within: 2 * wait, given: [residual, 'block'] },
      { stream: 'verdict', within: wait, given: [residual, 'block', LAST_LEVELS] },
      { stream: 'node', within: wait, given: [split] },
      { stream: 'ctu', within: wait, given: [sao, 'parameters'] },
      { stream: 'parameters', within: wait, given: [sao, 'ctu'] },
      {
        stream: 'bytes',
        within: wait,
        given: [{ stream: 'request', as: 'flushes', when: (item) => isAmong(CODE)(item).and(owed?.(item) ?? 0) }],
      },
    ],
    legal: { block: (item) => isLegalBlock(settings, item), request: unlessSweeping(settings, INIT, SAVE, RESTORE) },
    free,
    small: { standIns: true, standard: 'hevc', wavefront: false, optimise: 'area', groupBins: 1, runBits: 2 },
  };
}

export const contract = (settings: CoreSettings): Contract<CoreSettings> =>
  (settings.role === 'parser' ? parserContract : binariserContract)(settings);
