import { predictorSettings, type PredictorSettings } from '../../../model/cclm/predictor/settings.js';
import type { Block, Contract } from '../../block.js';
import { all, constant, flag, Module, registerSlice, Source } from '../../hdl/index.js';
import type { Circuit, Signal, Signals, Sink } from '../../hdl/index.js';
import { downsamplerStages, generateDownsampler } from './downsampler.js';
import { generateMapper, mapperStages } from './mapper.js';
import { generatePicker } from './picker.js';
import type { Part } from './parts.js';
import { blockFields, chromaFields, lumaFields, neighbourFields } from './streams.js';
import type { BlockItem, ChromaItem, LayoutItem, LumaItem, NeighbourItem } from './streams.js';
import { generateReducer } from './reducer.js';
import { generateSlope } from '../slope/generator.js';

export type PredictorIo = {
  block: Source<BlockItem>;
  neighbours: Source<NeighbourItem>;
  luma: Source<LumaItem>;
  chroma: Sink<ChromaItem>;
};

/** Passes blocks on to the picker, and queues their layouts until their luma is due. */
function queueLayouts(m: Module, block: Source<BlockItem>, picker: Sink<BlockItem>, depth: number): Source<LayoutItem> {
  const { log2Width, log2Height, format, collocated, aboveCount, leftCount } = block.data;
  const layout = {
    log2Width,
    log2Height,
    ...(format && { format }),
    ...(collocated && { collocated }),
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
function assemble(settings: PredictorSettings): Part<PredictorIo> {
  const m = new Module('cclm_predictor', 'Predicts the Cb and Cr of a block from its luma and its neighbours.');
  const block = m.inputStream('block', 'One item for each block', blockFields(settings));
  const neighbours = m.inputStream(
    'neighbours',
    'The available sides that the mode names: above from left to right, then left from top to bottom',
    neighbourFields(settings),
  );
  const luma = m.inputStream('luma', "The block's reconstructed luma, in raster order", lumaFields(settings));
  const chroma = m.outputStream('chroma', 'The prediction: one beat for each beat of luma', chromaFields(settings));

  m.comment("Derive each block's lines, ahead of its prediction");
  const [picking, reducing] = [generatePicker(settings), generateReducer(settings)];
  const picker = m.instance('picker', picking.circuit);
  const reducer = m.instance('reducer', reducing.circuit);
  const slope = m.instance('slope', generateSlope({ ...settings, stages: settings.slopeStages }));
  picker.neighbours.connect(neighbours);
  reducer.references.connect(picker.references);
  slope.points.connect(reducer.points);

  m.comment('Predict');
  const { a, k, b } = slope.model.data;
  const mapping = generateMapper(settings, { a: a.range, k: k.range, b: b.range });
  const downsampler = m.instance('downsampler', generateDownsampler(settings));
  const mapper = m.instance('mapper', mapping.circuit);
  downsampler.luma.connect(luma);
  mapper.samples.connect(downsampler.samples);
  mapper.line.connect(slope.model);
  chroma.connect(mapper.chroma);

  m.comment('Remember the blocks whose lines are under way');
  const latency = picking.latency + reducing.latency + settings.slopeStages + mapping.latency - 1;
  downsampler.layout.connect(queueLayouts(m, block, picker.block, queueDepth(latency, settings.lanes)));
  const counted = 'from a block to its first chroma, plus the cycles spent on its neighbours';
  return { circuit: m.finish({ block, neighbours, luma, chroma }, latency, counted), latency };
}

export const generatePredictor = (settings: PredictorSettings): Circuit<PredictorIo> => assemble(settings).circuit;

function isLegal(item: Signals, { collocatedWidth }: PredictorSettings): Signal {
  const { log2Width, log2Height, aboveCount, leftCount, format, collocated } = item as BlockItem;
  const covers = (count: Signal, log2Size: Signal): Signal => count.eq(0).or(count.shr(log2Size).ne(0));
  const outgrowsLine = collocated
    ? all(collocated, format?.eq(1) ?? 1, log2Width.gt(Math.log2(collocatedWidth)))
    : constant(0);
  return all(covers(aboveCount, log2Width), covers(leftCount, log2Height), outgrowsLine.not());
}

function contract(settings: PredictorSettings): Contract<PredictorSettings> {
  const beats = downsamplerStages(settings) + mapperStages(settings);
  const queued = queueDepth(assemble(settings).latency, settings.lanes);
  return {
    flows: [
      { from: 'luma', to: 'chroma', capacity: beats },
      { from: 'block', to: 'chroma', capacity: queued + 1 + beats, paid: ({ last }) => last as Signal },
    ],
    legal: { block: (item) => isLegal(item, settings) },
  };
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
  generate: generatePredictor,
  contract,
};
