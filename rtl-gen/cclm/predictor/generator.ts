import {
  parsePredictor,
  predictorSettings,
  type PredictorSettings,
  type PredictorVariant,
} from '../../../model/cclm/predictor/settings.js';
import type { Block, Contract } from '../../block.js';
import { gate, Module } from '../../hdl/index.js';
import type { Circuit, Sink, Source } from '../../hdl/index.js';
import { contract, isSerial } from './contract.js';
import { generateDownsampler } from './downsampler.js';
import { generateLayoutQueue } from './layout-queue.js';
import { fitLines } from './lines.js';
import { generateMapper } from './mapper.js';
import { generatePicker } from './picker.js';
import { generateSmoother } from './variants/smoother.js';
import { blockFields, chromaFields, lumaFields, neighbourFields } from './streams.js';
import type { BlockItem, ChromaItem, LayoutItem, LumaItem, NeighbourItem } from './streams.js';
import { total } from '../../../support/arrays.js';

export type PredictorIo = {
  block: Source<BlockItem>;
  neighbours: Source<NeighbourItem>;
  luma: Source<LumaItem>;
  chroma: Sink<ChromaItem>;
};

/** Passes blocks on to the picker, and queues their layouts until their luma is due. */
function queueLayouts(
  m: Module,
  block: Source<BlockItem>,
  picker: Sink<BlockItem>,
  variant: PredictorVariant,
  depth: number,
): Source<LayoutItem> {
  const queue = m.instance('queue', generateLayoutQueue(variant, depth));
  const { aboveCount, leftCount } = block.data;
  picker.connect(gate(m, 'admitted', block, queue.entering.ready));
  queue.entering.send(block.fire, { ...block.data, hasAbove: aboveCount.ne(0), hasLeft: leftCount.ne(0) });
  return queue.leaving;
}

/** Enough blocks to cover the latency, when each is a 4x4 one: 16 positions, and 4 picks at one a cycle. */
const queueDepth = (latency: number, lanes: number): number => Math.ceil(latency / Math.max(4, 16 / lanes));

/** The latency leaves out the steps along the neighbours, which depend on the block. */
export function generatePredictor(variant: PredictorVariant): Circuit<PredictorIo> {
  const m = new Module('cclm_predictor', 'Predicts the Cb and Cr of a block from its luma and its neighbours.');
  m.explain(
    'Two paths meet in the mapper. The first takes a block and its neighbours, picks references among those, and fits a ' +
      "line to them for Cb and one for Cr. The second brings the block's luma to chroma resolution. The mapper applies " +
      "the lines to it. A queue of the blocks' layouts lets the first path run ahead, so that its latency costs no beats.",
  );
  const block = m.inputStream('block', 'One item for each block', blockFields(variant));
  const neighbours = m.inputStream(
    'neighbours',
    'The available sides that the mode names: above from left to right, then left from top to bottom',
    neighbourFields(variant),
  );
  const luma = m.inputStream('luma', "The block's reconstructed luma, in raster order", lumaFields(variant));
  const chroma = m.outputStream('chroma', 'The prediction: one beat for each beat of luma', chromaFields(variant));

  m.comment("Pick each block's references, ahead of its prediction");
  const picking = generatePicker(variant);
  const picker = m.instance('picker', picking);
  picker.neighbours.connect(neighbours);

  const fitted = fitLines(m, picker.references, variant);
  const { a, k, b } = fitted.lines.data;
  const mapping = generateMapper(variant, { a: a.range, k: k.range, b: b.range });

  const smoothing = variant.predictionFilter === 'low-pass' ? generateSmoother(variant) : undefined;

  m.comment('Remember the blocks whose lines are under way');
  const latency = total([picking, mapping, smoothing].map((part) => part?.latencyCycles ?? 0)) + fitted.latency - 1;
  const layouts = queueLayouts(m, block, picker.block, variant, queueDepth(latency, variant.lanes));

  m.comment("Bring the block's luma to chroma resolution");
  const downsampler = m.instance('downsampler', generateDownsampler(variant));
  downsampler.layout.connect(layouts);
  downsampler.luma.connect(luma);

  m.comment('Apply the lines');
  const mapper = m.instance('mapper', mapping);
  mapper.samples.connect(downsampler.samples);
  mapper.line.connect(fitted.lines);
  if (smoothing) m.comment('Smooth the prediction');
  const smoother = smoothing && m.instance('smoother', smoothing);
  smoother?.predicted.connect(mapper.chroma);
  chroma.connect(smoother?.smoothed ?? mapper.chroma);
  const waits = ['its neighbours', variant.twoModels && 'its two models', smoother && 'its first row'];
  const counted = `from a block to its first chroma, plus the cycles spent on ${waits.filter(Boolean).join(' and ')}`;
  return m.finish({ block, neighbours, luma, chroma }, latency, counted);
}

function contractOf(variant: PredictorVariant): Contract<PredictorSettings> {
  const latency = generatePredictor(variant).latencyCycles ?? 0;
  return contract(variant, latency, queueDepth(latency, variant.lanes));
}

const PROOF_SIZE = 4;
const PROOF_BIT_DEPTH = 4;

/** What only a proof builds. Whatever takes a cycle for each bit of a sample waits less with fewer. */
function reduce(settings: PredictorSettings): PredictorVariant {
  const bitDepth = isSerial(parsePredictor(settings)) ? PROOF_BIT_DEPTH : settings.bitDepth;
  const variant = parsePredictor({ ...settings, bitDepth, maxSize: PROOF_SIZE });
  return bitDepth === settings.bitDepth ? variant : { ...variant, leastDepth: bitDepth - 1 };
}

/** The generator of `cclm-predictor`. */
export const cclmPredictor: Block<PredictorSettings> = {
  name: 'cclm-predictor',
  summary: "Predicts a block's Cb and Cr from its luma",
  settings: predictorSettings,
  presets: {
    default: {},
    small: { lanes: 1, chromaFormat: '420', collocatedWidth: 32, pipelining: 'short', slopeStages: 1 },
    fast: { lanes: 4, collocatedWidth: 32, pipelining: 'deep', slopeStages: 7 },
  },
  generate: (settings) => generatePredictor(parsePredictor(settings)),
  contract(settings) {
    const variant = parsePredictor(settings);
    return {
      ...contractOf(variant),
      reduced: {
        to: `blocks of up to ${PROOF_SIZE}x${PROOF_SIZE}${isSerial(variant) ? ` with ${PROOF_BIT_DEPTH}-bit samples` : ''}`,
        generate: (own) => generatePredictor(reduce(own)),
        contract: (own) => contractOf(reduce(own)),
      },
    };
  },
};
