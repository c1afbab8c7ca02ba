import { contextCount } from '../../../model/cabac/context-tables.js';
import { partsOf, type CoreSettings } from '../../../model/cabac/core/settings.js';
import { COMPONENT_COUNT } from '../../../model/sao/parser/tables.js';
import type { Contract, Offer, Progress } from '../../block.js';
import { all, any, type Signal, type Signals } from '../../hdl/index.js';
import { contract as saoContract, mostBins } from '../../sao/parser/contract.js';
import { contract as encoderContract } from '../encoder/contract.js';
import { encoderLatency } from '../encoder/generator.js';
import { sweepLength } from '../encoder/sweep.js';
import { isLast, isLegalBlock, LAST_LEVELS, PARSER_CHOICES, residualTimes } from '../residual/contract.js';
import { fullLimits } from '../residual/limits.js';
import { BinariserCommand, ParserCommand } from './streams.js';

const isAmong =
  (...codes: Signal[]) =>
  ({ command }: Signals): Signal =>
    any(...codes.map((code) => (command as Signal).eq(code)));

const asking = (as: string, ...codes: Signal[]): Offer => ({
  stream: 'request',
  as: `${as} requests`,
  when: isAmong(...codes),
});

export interface Waits {
  /** The longest that the commands already taken can hold up the next. */
  readonly longest: number;
  /** Whether the commands that sweep the contexts may come. */
  readonly hasSweeps: boolean;
}

export const STAND_IN_WAITS: Waits = { longest: 16, hasSweeps: false };

export function realWaits(settings: CoreSettings): Waits {
  const { block } = residualTimes(partsOf(settings).residual, fullLimits(settings.standard));
  const sao = mostBins(settings.bitDepth) * (settings.optimise === 'speed' ? 1 : 3) + 16;
  return { longest: contextCount(settings.standard) + 4 + Math.max(2 * block, sao), hasSweeps: true };
}

const unlessSweeping =
  ({ hasSweeps }: Waits, ...sweeps: Signal[]) =>
  (item: Signals): Signal =>
    all(hasSweeps ? 0 : 1, isAmong(...sweeps)(item)).not();

function parserContract(settings: CoreSettings, waits: Waits): Contract<CoreSettings> {
  const { DECODE, RAW, FINISH, RESIDUAL, SPLIT, SAO, INIT, SAVE, RESTORE } = ParserCommand;
  const wait = waits.longest;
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
      request: unlessSweeping(waits, INIT, SAVE, RESTORE),
    },
    free: ['decoded', 'last_bin', 'state', 'gap', 'range_low', 'buffer', ...PARSER_CHOICES[settings.standard]],
    small: { standard: 'hevc', wavefront: false },
  };
}

function binariserContract(settings: CoreSettings, waits: Waits): Contract<CoreSettings> {
  const { RESIDUAL, SPLIT, SAO, CODE, INIT, SAVE, RESTORE } = BinariserCommand;
  const { encoder } = partsOf(settings);
  const { flows, progress = [], free } = encoderContract(encoder, encoderLatency(encoder));
  const wait = waits.longest + progress[0].within - (waits.hasSweeps ? 0 : sweepLength(encoder));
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
    legal: { block: (item) => isLegalBlock(settings, item), request: unlessSweeping(waits, INIT, SAVE, RESTORE) },
    free,
    small: { standard: 'hevc', wavefront: false, optimise: 'area', groupBins: 1, runBits: 2 },
  };
}

export const contract = (settings: CoreSettings, waits: Waits): Contract<CoreSettings> =>
  (settings.role === 'parser' ? parserContract : binariserContract)(settings, waits);
