import {
  parsePredictor,
  predictorSettings,
  type PredictorSettings,
  type PredictorVariant,
} from '../../../model/cclm/predictor/settings.js';
import type { Block } from '../../block.js';
import { flag, Module, registerSlice, Source } from '../../hdl/index.js';
import type { Circuit, Sink } from '../../hdl/index.js';
import { contract } from './contract.js';
import { generateDownsampler } from './downsampler.js';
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
function queueLayouts(m: Module, block: Source<BlockItem>, picker: Sink<BlockItem>, depth: number): Source<LayoutItem> {
  const { log2Width, log2Height, format, collocated, source, filter, aboveCount, leftCount } = block.data;
  const layout = {
    log2Width,
    log2Height,
    ...(format && { format }),
    ...(collocated && { collocated }),
    ...(source && { source }),
    ...(filter && { filter }),
    hasAbove: aboveCount.ne(0),
    hasLeft: leftCount.ne(0),
  };
  const hasRoom = m.forward('has_room', flag);
  picker.send(block.valid.and(hasRoom), block.data);
  block.ready.drive(picker.ready.and(hasRoom));
  // A layout has many cycles to cross the queue, so a chain of registers does, with no pointers and no multiplexer.
  let queue: Source<LayoutItem> = new Source(block.valid.and(picker.ready), hasRoom, layout);
  for (let place = 0; place < depth; place++) queue = registerSlice(m, `layout${place}`, queue);
  return queue;
}

/** Enough blocks to cover the latency, when each is a 4x4 one: 16 positions, and 4 picks at one a cycle. */
const queueDepth = (latency: number, lanes: number): number => Math.ceil(latency / Math.max(4, 16 / lanes));

/** The latency leaves out the steps along the neighbours, which depend on the block. */
export function generatePredictor(variant: PredictorVariant): Circuit<PredictorIo> {
  const m = new Module('cclm_predictor', 'Predicts the Cb and Cr of a block from its luma and its neighbours.');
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
  const layouts = queueLayouts(m, block, picker.block, queueDepth(latency, variant.lanes));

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

export const cclmPredictor: Block<PredictorSettings> = {
  name: 'cclm-predictor',
  summary: 'Luma and neighbours to predicted Cb and Cr',
  settings: predictorSettings,
  presets: {
    default: {},
    small: { lanes: 1, chromaFormat: '420', collocatedWidth: 32, pipelining: 'short', slopeStages: 1 },
    fast: { lanes: 4, collocatedWidth: 32, pipelining: 'deep', slopeStages: 7 },
  },
  generate: (settings) => generatePredictor(parsePredictor(settings)),
  contract(settings) {
    const variant = parsePredictor(settings);
    const latency = generatePredictor(variant).latencyCycles ?? 0;
    return contract(variant, latency, queueDepth(latency, variant.lanes));
  },
};
