import { adderSettings, type AdderSettings } from '../../../model/sao/adder/settings.js';
import { EDGE_CLASS_COUNT } from '../../../model/sao/tables.js';
import { times } from '../../../support/arrays.js';
import type { Block } from '../../block.js';
import { pipelineContract } from '../../pipeline-contract.js';
import {
  all,
  field,
  flag,
  lanes,
  Module,
  oneHot,
  Pipeline,
  uint,
  type Circuit,
  type Signal,
  type Sink,
  type Source,
} from '../../hdl/index.js';
import { addAndClip } from './add-clip.js';
import { rotateOffsets, subtractPosition } from './bands.js';
import { band, categorise, centres, generateCategoriser, neighbours, type Window } from '../classify.js';
import { fieldsIf, offsetShiftField, offsetShiftOf, parameterFields, type ParameterSignals } from '../fields.js';
import { classifyWide } from './wide-classifiers.js';
import { EdgeClass, SaoType } from '../codes.js';

type AdderItem = Window & ParameterSignals & { bypass: readonly Signal[]; offsetShift: Signal; tag: Signal };

export type AdderIo = {
  window: Source<AdderItem>;
  result: Sink<{ samples: readonly Signal[]; tag: Signal }>;
};

/** The two neighbours of each lane that the edge class names. */
function pickNeighbours(m: Module, item: AdderItem): Signal[][] {
  const direction = m.wire('direction', item.edgeClass.low(2));
  return centres(item).map((_, lane) =>
    times(2, (side) => {
      const choices = times(EDGE_CLASS_COUNT, (line) => neighbours(item, lane, line)[side]);
      const [line, diagonal] = [0, 2].map((first) => direction.bit(0).mux(choices[first + 1], choices[first]));
      return m.wire(`lane${lane}_neighbour_${'ab'[side]}`, direction.bit(1).mux(diagonal, line));
    }),
  );
}

/** From this many lanes on, work on the offsets that all lanes share costs less than work in each lane. */
const MANY_LANES = 8;

/** A register before the offsets are looked up balances two stages better, but it has to hold all of them. */
const looksUpLate = ({ lanes: width, edgeShapes, uniformBands, stages }: AdderSettings): boolean =>
  stages === 2 && width >= MANY_LANES && edgeShapes === 'lines' && uniformBands === 0;

interface Classes {
  /** The standards' four. */
  readonly offsets: readonly Signal[];
  /** For each lane: whether it takes this one of them. */
  readonly takes: readonly ((index: number) => Signal)[];
}

function classify(m: Module, pipe: Pipeline<AdderItem>, pairs: readonly Signal[][], settings: AdderSettings): Classes {
  const item = pipe.data;
  const categoriser = generateCategoriser(settings.bitDepth);
  const isEdge = m.wire('is_edge', item.type.eq(SaoType.EDGE).and(item.edgeClass.lt(EdgeClass.CROSS)));
  const isBand = m.wire('is_band', item.type.eq(SaoType.BAND));
  const bands = (settings.lanes >= MANY_LANES ? rotateOffsets : subtractPosition)(m, item, isBand);
  const takes = centres(item).map((sample, lane) => {
    const name = `lane${lane}`;
    const byEdge = m.wire(`${name}_by_edge`, isEdge.and(item.bypass[lane].not()));
    const inBand = bands.place(name, band(sample, settings.bitDepth));
    const byBand = m.wire(`${name}_by_band`, all(isBand, item.bypass[lane].not(), inBand.counted));
    const onEdge = categorise(
      m,
      `${name}_edge`,
      categoriser,
      [sample, ...pairs[lane]].map((value) => pipe.tap(value)),
    );
    // A number takes less of a register, and flags take less time.
    if (looksUpLate(settings)) {
      const slot = m.wire(`${name}_slot`, isBand.mux(inBand.slot, onEdge.slot));
      const hasOffset = m.wire(`${name}_has_offset`, byEdge.and(onEdge.counted).or(byBand));
      return (index: number): Signal => hasOffset.and(slot.eq(index));
    }
    const flags = onEdge.flags.map((category, index) =>
      m.wire(`${name}_takes_offset${index}`, byEdge.and(category).or(byBand.and(inBand.slot.eq(index)))),
    );
    return (index: number): Signal => flags[index];
  });
  return { offsets: bands.offsets, takes };
}

export function generateAdder(settings: AdderSettings): Circuit<AdderIo> {
  const { bitDepth, lanes: width, stages, tagBits } = settings;
  const m = new Module('sao_adder', 'Classifies samples by edge or band, adds the offset of their class and clips.');
  const sample = uint(bitDepth);
  const tag = fieldsIf(tagBits > 0, { tag: field(uint(tagBits), 'Passed from window to result') });
  const window = m.inputStream('window', 'Samples of one row with their neighbours and parameters', {
    above: lanes(width + 2, sample, 'The same columns, one row up'),
    row: lanes(width + 2, sample, 'The samples, with one more to the left and right'),
    below: lanes(width + 2, sample, 'The same columns, one row down'),
    bypass: lanes(width, flag, 'Leave this sample unchanged'),
    ...parameterFields(bitDepth, settings),
    ...offsetShiftField(settings),
    ...tag,
  });
  const result = m.outputStream('result', 'One item for each window', {
    samples: lanes(width, sample, 'The corrected samples'),
    ...tag,
  });

  const cuts = looksUpLate(settings) ? ['output', 'offset'] : ['output', 'add', 'classify', 'offset'];
  const pipe = new Pipeline(m, window, { cuts, depth: stages });
  const item = pipe.data;
  m.comment('Pick the two neighbours that the edge class names');
  const pairs = pickNeighbours(m, item);

  pipe.stage('classify', 'classify');
  const classes = classify(m, pipe, pairs, settings);
  const verdicts = times(width, (lane) => classifyWide(m, item, lane, settings));

  pipe.stage('offset', "look up the class's offset");
  const offsets = times(width, (lane) => {
    const standard = classes.offsets.map((offset, index) => [classes.takes[lane](index), offset] as const);
    const wide = verdicts[lane].map(
      ({ name, chosen, index, choices }) => [chosen, m.select(`${name}_offset`, index, choices)] as const,
    );
    return m.wire(`lane${lane}_offset`, oneHot([...standard, ...wide]));
  });

  pipe.stage('add', 'scale, add and clip');
  const shift = offsetShiftOf(item, settings);
  const samples = centres(item).map((centre, lane) => addAndClip(m, `lane${lane}`, centre, offsets[lane].shl(shift)));

  pipe.stage('output');
  result.connect(pipe.finish({ samples, ...fieldsIf(tagBits > 0, { tag: item.tag }) }));
  return m.finish({ window, result }, pipe.latency);
}

export const saoAdder: Block<AdderSettings> = {
  name: 'sao-adder',
  summary: 'Classifies samples, adds their SAO offset and clips',
  settings: adderSettings,
  presets: { default: {}, small: { lanes: 1, stages: 1 }, fast: { lanes: 16 } },
  generate: generateAdder,
  contract: ({ stages }) => pipelineContract('window', 'result', stages),
};
