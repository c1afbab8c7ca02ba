import { encoderSettings, type EncoderSettings } from '../../../model/cabac/encoder/settings.js';
import type { Block } from '../../block.js';
import { Module, registerSlice, skidBuffer, type Circuit, type Sink, type Source } from '../../hdl/index.js';
import { contextConstants } from '../context-constants.js';
import { generateCarry } from './carry.js';
import { contextsLatency, generateContexts } from './contexts.js';
import { contract } from './contract.js';
import { generateLow } from './low.js';
import { generateRange, rangeCuts } from './range.js';
import { binFields, byteFields, type BinItem, type ByteItem } from './streams.js';

export type EncoderIo = { bins: Source<BinItem>; bytes: Sink<ByteItem> };

/** Cycles from an item that completes a word to the output of the word before, which waited for it. */
export function encoderLatency(settings: EncoderSettings): number {
  return contextsLatency(settings) + rangeCuts(settings).length + (settings.optimise === 'speed' ? 3 : 1);
}

export function generateEncoder(settings: EncoderSettings): Circuit<EncoderIo> {
  const registered = settings.optimise === 'speed';
  const m = new Module('cabac_encoder', `The ${settings.standard.toUpperCase()} arithmetic encoder and its contexts.`);
  m.explain(
    'Four modules follow each other, each with at most one loop of its own: the contexts, the range, low, and the carry. ' +
      'No later one tells an earlier one anything but ready.',
  );
  const bins = m.inputStream('bins', 'Bins to code, and commands for the contexts', binFields(settings));
  const bytes = m.outputStream('bytes', 'The code, without emulation prevention', byteFields(settings));
  m.comment('Bins to symbols: each bin with the probability of its context');
  const contexts = m.instance('contexts', generateContexts(settings));
  contexts.bins.connect(bins);

  m.comment('Symbols to steps of the interval');
  const range = m.instance('range', generateRange(settings));
  range.symbols.connect(contexts.symbols);

  m.comment('Steps to code words');
  const low = m.instance('low', generateLow(settings));
  low.steps.connect(range.steps);

  m.comment('Registers in both directions, between the two loops');
  const words = registered ? registerSlice(m, 'word', skidBuffer(m, 'skid', low.words)) : low.words;

  m.comment('Code words to finished words');
  const carry = m.instance('carry', generateCarry(settings));
  carry.words.connect(words);

  m.comment('Output');
  bytes.connect(registered ? registerSlice(m, 'out', carry.bytes) : carry.bytes);
  return m.finish({ bins, bytes }, encoderLatency(settings), 'from the item that completes the word after');
}

/** The generator of `cabac-encoder`. */
export const cabacEncoder: Block<EncoderSettings> = {
  name: 'cabac-encoder',
  summary: 'Encodes bins into bytes',
  settings: encoderSettings,
  presets: {
    default: {},
    small: { bypassBins: 1, wavefront: false, runBits: 8, optimise: 'area' },
    fast: { binsPerCycle: 4, bypassBins: 8, bytesPerCycle: 2, wavefront: false },
  },
  generate: generateEncoder,
  constants: contextConstants,
  contract: (settings) => contract(settings, encoderLatency(settings)),
};
