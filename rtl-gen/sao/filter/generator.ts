import { edgeClassCount, hasOffsetShift, type ClassifierSettings } from '../../../model/sao/settings.js';
import { filterSettings, type FilterSettings } from '../../../model/sao/filter/settings.js';
import { EDGE_DIRECTIONS, EDGE_SHAPES } from '../../../model/sao/tables.js';
import type { Block } from '../../block.js';
import { depthField, depthOf, type WithDepth } from '../../depth.js';
import {
  any,
  at,
  concat,
  constant,
  field,
  flag,
  join,
  lanes,
  Module,
  registerSlice,
  repeat,
  uint,
  type Circuit,
  type Signal,
  type Sink,
  type Source,
} from '../../hdl/index.js';
import { generateAdder } from '../adder/generator.js';
import { offsetShiftField, parameterFields, type ParameterSignals } from '../fields.js';
import { geometryFields, laneLoop, type Geometry } from '../raster.js';
import { BEAT_ORDER, beatFields, scanBeats, type Beat } from '../window.js';
import { LineBuffers } from '../line-buffers.js';
import { EDGE_CLASSES, SaoType } from '../codes.js';
import { LINE_NAMES } from '../classify.js';
import { contract } from './contract.js';
import { storeOneRow } from './row-buffer.js';

export type FilterIo = {
  ctb: Source<Geometry & WithDepth & { offsetShift: Signal }>;
  parameters: Source<ParameterSignals>;
  samples: Source<Beat>;
  filtered: Sink<{ values: readonly Signal[]; rowEnd: Signal; last: Signal }>;
};

/** For each direction: whether the parameters compare samples along it. */
function directionsUsed(m: Module, { type, edgeClass }: ParameterSignals, settings: ClassifierSettings): Signal[] {
  const shapes = EDGE_SHAPES.slice(0, edgeClassCount(settings));
  return EDGE_DIRECTIONS.map((_, direction) => {
    const users = shapes.flatMap((shape, code) =>
      shape.includes(direction) ? [edgeClass.eq(EDGE_CLASSES[code])] : [],
    );
    return m.wire(`uses_${LINE_NAMES[direction]}`, type.eq(SaoType.EDGE).and(any(...users)));
  });
}

export function generateFilter(chosen: FilterSettings, maxSize: number = chosen.maxSize): Circuit<FilterIo> {
  const settings = { ...chosen, maxSize };
  const { bitDepth, lanes: width, stages } = settings;
  const m = new Module('sao_filter', 'Applies SAO to CTBs that stream in row by row, with a border of one sample.');
  m.explain(
    'RAM keeps what is needed of the two rows above the one that arrives, so each beat completes a window around the ' +
      "samples above it. The window goes to the adder with its CTB's parameters. Samples that SAO may not change, at a " +
      'boundary or in a lossless block, take the same path with their bypass flag set.',
  );
  const ctb = m.inputStream('ctb', 'One item for each CTB', {
    ...geometryFields(settings),
    ...offsetShiftField(settings),
    ...depthField(settings, "Of the CTB's samples"),
  });
  const parameters = m.inputStream('parameters', 'One item for each CTB', parameterFields(bitDepth, settings));
  const samples = m.inputStream('samples', BEAT_ORDER, beatFields(settings));
  const filtered = m.outputStream('filtered', 'The rows from 0 to height - 1, in beats like the input', {
    values: lanes(width, uint(bitDepth), 'Samples after SAO; lanes past the width have no meaning'),
    rowEnd: field(flag, "A row's last beat"),
    last: field(flag, "The CTB's last beat"),
  });

  m.comment("The CTB's parameters");
  const taken = registerSlice(m, 'current', parameters);

  // The stored row is compared along the edge class, so it needs the parameters.
  const hasOneRow = settings.edgeShapes === 'lines';
  const { windows, arrival, usable, ofCtb } = scanBeats(m, ctb, samples, settings, hasOneRow ? taken.valid : 1);
  const rows = hasOneRow
    ? storeOneRow(m, arrival, taken.data.edgeClass, settings)
    : new LineBuffers(m, arrival, settings).window();
  const format = {
    offsetShift: ofCtb(
      'offset_shift',
      (item) => (hasOffsetShift(settings) ? item.offsetShift : constant(0)),
      'log2OffsetScale',
    ),
    bitDepth: ofCtb('bit_depth', (item) => depthOf(item, settings), "Of the window's CTB"),
  };

  m.comment("The parameters stay until their CTB's last window has entered the adder");
  const { rowEnd, last } = windows.data;
  const current = repeat(m, 'current_parameters', taken, last);
  const work = join(m, 'work', [windows, current], (window, own) => ({ ...rows, ...window, ...own }));

  m.comment('A sample stays unchanged if it is exempt, or if its edge class needs a neighbour that may not be used');
  const lane = laneLoop(m, settings);
  const blocked = directionsUsed(m, current.data, settings).map((uses, line) => uses.and(usable[line].not()));
  const bypass = lane.each(m.wire('unchanged', any(at(work.data.bypass, lane), ...blocked)));

  m.comment('Classify, add and clip. The two end flags travel in the tag');
  const { window, result } = m.instance('adder', generateAdder({ ...settings, tagBits: 2 }, hasOneRow));
  window.connect(work.map((item) => ({ ...item, ...format, bypass, tag: concat(last, rowEnd) })));
  filtered.connect(result.map((item) => ({ values: item.samples, rowEnd: item.tag.bit(0), last: item.tag.bit(1) })));
  return m.finish({ ctb, parameters, samples, filtered }, stages + 2, 'from the beat below a sample');
}

/** A proof's CTBs are smaller than any that the settings give. */
const PROOF_SIZE = 8;

/** The generator of `sao-filter`. */
export const saoFilter: Block<FilterSettings> = {
  name: 'sao-filter',
  summary: 'Applies SAO to whole coding tree blocks',
  settings: filterSettings,
  presets: { default: {}, small: { lanes: 1, stages: 0 }, fast: { lanes: 16, arithmetic: 'gates' } },
  generate: generateFilter,
  contract: (settings) => ({
    ...contract(settings),
    reduced: {
      to: `CTBs of ${PROOF_SIZE}x${PROOF_SIZE}`,
      generate: (own) => generateFilter(own, PROOF_SIZE),
      contract: (own) => contract(own, PROOF_SIZE),
    },
  }),
};
