import { adderSettings, type AdderSettings } from '../../../model/sao/adder/settings.js';
import { BAND_BITS, OFFSET_COUNT } from '../../../model/sao/tables.js';
import type { Block } from '../../block.js';
import { atFullDepth, depthField, depthOf, largestSample, spareBitsOf, type WithDepth } from '../../depth.js';
import { pipelineContract } from '../../pipeline-contract.js';
import {
  any,
  at,
  field,
  flag,
  lanes,
  Module,
  Pipeline,
  priority,
  uint,
  type Circuit,
  type Index,
  type Signal,
  type Sink,
  type Source,
} from '../../hdl/index.js';
import { addWithin, plainAddAndClip, tunedAddAndClip } from './add-clip.js';
import { rotateOffsets, subtractPosition } from './bands.js';
import {
  centreOf,
  generateCategoriser,
  pickNeighbour,
  type Compared,
  type HalfWindow,
  type Placed,
  type Window,
} from '../classify.js';
import {
  fieldsIf,
  indexable,
  offsetShiftField,
  offsetShiftOf,
  parameterFields,
  type ParameterSignals,
} from '../fields.js';
import { laneLoop } from '../raster.js';
import { classifyWide } from './wide-classifiers.js';
import { EdgeClass, SaoType } from '../codes.js';

type AdderItem = (Window | HalfWindow) &
  ParameterSignals &
  WithDepth & { bypass: readonly Signal[]; offsetShift: Signal; tag: Signal };

export type AdderIo = {
  window: Source<AdderItem>;
  result: Sink<{ samples: readonly Signal[]; tag: Signal }>;
};

/** A lane's sample, and its two neighbours that the edge class names. */
function pickSamples(m: Module, item: AdderItem, lane: Index): Compared {
  const pick = pickNeighbour(m, item, lane, item.edgeClass);
  const sample = m.wire('sample', centreOf(item, lane), 'recPicture, before SAO');
  const first = 'above' in item ? { a: pick('a', 0) } : { underA: at(item.under, lane), overA: at(item.over, lane) };
  return { sample, ...first, b: pick('b', 1) };
}

/** From this many lanes on, work on the offsets that all lanes share costs less than work in each lane. */
const MANY_LANES = 8;

/** A register before the offsets are looked up balances two stages better, but it has to hold all of them. */
const looksUpLate = ({ lanes: width, edgeShapes, uniformBands, stages }: AdderSettings): boolean =>
  stages === 2 && width >= MANY_LANES && edgeShapes === 'lines' && uniformBands === 0;

/** Which of `offsets` a lane's sample takes, if any. */
type Classes = Placed & { readonly offsets: readonly Signal[] };

function classify(m: Module, item: AdderItem, samples: Compared, spare: Signal, settings: AdderSettings): Classes {
  const lane = laneLoop(m, settings);
  const full = atFullDepth(m, 'full_sample', samples.sample, spare);
  const isEdge = m.wire('is_edge', item.type.eq(SaoType.EDGE).and(item.edgeClass.lt(EdgeClass.CROSS)));
  const isBand = m.wire('is_band', item.type.eq(SaoType.BAND));
  const strategy =
    settings.lanes >= MANY_LANES && item.offsets.length === OFFSET_COUNT ? rotateOffsets : subtractPosition;
  const bands = strategy(m, { ...item, offsets: indexable(m, 'offsets', item.offsets) }, isBand);
  const inBand = bands.place(m.wire('band', full.shr(settings.bitDepth - BAND_BITS), 'sample >> bandShift'));
  const onEdge = m.call('edge', generateCategoriser(settings, !('above' in item)), samples);
  const others = [
    ...classifyWide(m, item as AdderItem & Window, { sample: samples.sample, full }, lane, settings),
    [isBand, inBand] as const,
  ];
  const index = priority(
    others.map(([applies, own]) => [applies, own.index]),
    onEdge.category,
  );
  const hasClass = any(isEdge.and(onEdge.hasCategory), ...others.map(([applies, own]) => applies.and(own.counted)));
  return {
    offsets: bands.offsets,
    index: m.wire('offset_index', index, 'Which offset the sample takes'),
    counted: m.wire('has_offset', hasClass.and(at(item.bypass, lane).not()), 'Whether it takes one'),
  };
}

/** With `takesHalf`, it takes a `HalfWindow`, which does not serve the cross or the ring. */
export function generateAdder(settings: AdderSettings, takesHalf = false): Circuit<AdderIo> {
  const { bitDepth, lanes: width, stages, tagBits } = settings;
  const m = new Module('sao_adder', 'Classifies samples by edge or band, adds the offset of their class and clips.');
  m.explain(
    "It is the standards' CTB modification process, once for each lane. The edge type compares a sample with two " +
      "neighbours, and the band type goes by the sample's top five bits. Either gives the index of an offset, or none. " +
      'Every item brings its own parameters, and the pipeline stalls as a whole.',
  );
  const sample = uint(bitDepth);
  const tag = fieldsIf(tagBits > 0, { tag: field(uint(tagBits), 'Passed from window to result') });
  const window = m.inputStream('window', 'Samples of one row with their neighbours and parameters', {
    ...(takesHalf
      ? {
          under: lanes(width, flag, 'The sample is under its first neighbour, which is left of it or in the row above'),
          over: lanes(width, flag, 'The sample is over that neighbour'),
        }
      : { above: lanes(width + 2, sample, 'The same columns, one row up') }),
    row: lanes(width + 2, sample, 'The samples, with one more to the left and right'),
    below: lanes(width + 2, sample, 'The same columns, one row down'),
    bypass: lanes(width, flag, 'Leave this sample unchanged'),
    ...parameterFields(bitDepth, settings),
    ...offsetShiftField(settings),
    ...depthField(settings, 'Of these samples'),
    ...tag,
  });
  const result = m.outputStream('result', 'One item for each window', {
    samples: lanes(width, sample, 'The corrected samples'),
    ...tag,
  });

  const cuts = looksUpLate(settings) ? ['output', 'offset'] : ['output', 'add', 'classify', 'offset'];
  const pipe = new Pipeline(m, window, { cuts, depth: stages });
  const item: AdderItem = pipe.data;
  const lane = laneLoop(m, settings);
  m.comment('Pick the two neighbours that the edge class names');
  const samples = pickSamples(m, item, lane);
  const spare = spareBitsOf(m, depthOf(item, settings));

  pipe.stage('classify', 'classify');
  const { offsets, index, counted } = classify(m, item, samples, spare, settings);

  pipe.stage('offset', "look up the class's offset");
  const offset = m.wire('offset', counted.mux(at(offsets, index), 0), 'SaoOffsetVal, before scaling');

  pipe.stage('add', 'scale, add and clip');
  const shift = offsetShiftOf(m, item, spare, settings);
  const scaled = shift.constant === 0n ? offset : m.wire('scaled_offset', offset.shl(shift));
  const addAndClip = settings.arithmetic === 'gates' ? tunedAddAndClip : plainAddAndClip;
  const corrected = m.wire(
    'corrected',
    addWithin(m, addAndClip, samples.sample, scaled, largestSample(m, spare, settings)),
    'saoPicture',
  );

  pipe.stage('output');
  result.connect(pipe.finish({ samples: lane.each(corrected), ...fieldsIf(tagBits > 0, { tag: item.tag }) }));
  return m.finish({ window, result }, pipe.latency);
}

/** The generator of `sao-adder`. */
export const saoAdder: Block<AdderSettings> = {
  name: 'sao-adder',
  summary: 'Adds SAO offsets to samples, behind your line buffers',
  settings: adderSettings,
  presets: {
    default: {},
    small: { lanes: 1, stages: 1, arithmetic: 'gates' },
    fast: { lanes: 16, arithmetic: 'gates' },
  },
  generate: (settings) => generateAdder(settings),
  contract: ({ stages }) => pipelineContract('window', 'result', stages),
};
