import { edgeClassCount } from '../../../model/sao/settings.js';
import { filterSettings, type FilterSettings } from '../../../model/sao/filter/settings.js';
import { EDGE_DIRECTIONS, EDGE_SHAPES } from '../../../model/sao/tables.js';
import type { Block } from '../../block.js';
import {
  any,
  concat,
  field,
  flag,
  lanes,
  Module,
  registerSlice,
  uint,
  type Circuit,
  type Signal,
  type Sink,
  type Source,
} from '../../hdl/index.js';
import { generateAdder } from '../adder/generator.js';
import { offsetShiftField, offsetShiftOf, parameterFields, type ParameterSignals } from '../fields.js';
import { geometryFields, type Geometry } from '../raster.js';
import { BEAT_ORDER, beatFields, scanWindows, type Beat } from '../window.js';
import { EDGE_CLASSES, SaoType } from '../codes.js';
import { LINE_NAMES } from '../classify.js';
import { contract } from './contract.js';

export type FilterIo = {
  ctb: Source<Geometry & { offsetShift: Signal }>;
  parameters: Source<ParameterSignals>;
  samples: Source<Beat>;
  filtered: Sink<{ values: readonly Signal[]; rowEnd: Signal; last: Signal }>;
};

/** For each direction: whether the parameters compare samples along it. */
function directionsUsed(m: Module, { type, edgeClass }: ParameterSignals, settings: FilterSettings): Signal[] {
  const shapes = EDGE_SHAPES.slice(0, edgeClassCount(settings));
  return EDGE_DIRECTIONS.map((_, direction) => {
    const users = shapes.flatMap((shape, code) =>
      shape.includes(direction) ? [edgeClass.eq(EDGE_CLASSES[code])] : [],
    );
    return m.wire(`uses_${LINE_NAMES[direction]}`, type.eq(SaoType.EDGE).and(any(...users)));
  });
}

export function generateFilter(settings: FilterSettings): Circuit<FilterIo> {
  const { bitDepth, lanes: width, stages } = settings;
  const m = new Module('sao_filter', 'Applies SAO to CTBs that stream in row by row, with a border of one sample.');
  const ctb = m.inputStream('ctb', 'One item for each CTB', {
    ...geometryFields(settings),
    ...offsetShiftField(settings),
  });
  const parameters = m.inputStream('parameters', 'One item for each CTB', parameterFields(bitDepth, settings));
  const samples = m.inputStream('samples', BEAT_ORDER, beatFields(settings));
  const filtered = m.outputStream('filtered', 'The rows from 0 to height - 1, in beats like the input', {
    values: lanes(width, uint(bitDepth), 'Samples after SAO; lanes past the width have no meaning'),
    rowEnd: field(flag, "A row's last beat"),
    last: field(flag, "The CTB's last beat"),
  });

  const { windows, usable, ofCtb } = scanWindows(m, ctb, samples, settings);
  const offsetShift = ofCtb('offset_shift', (item) => offsetShiftOf(item, settings));

  m.comment("The parameters stay until their CTB's last window has entered the adder");
  const current = registerSlice(m, 'current', parameters);

  m.comment('A sample stays unchanged if it is exempt, or if its edge class needs a neighbour that may not be used');
  const used = directionsUsed(m, current.data, settings);
  const { rowEnd, last } = windows.data;
  const bypass = windows.data.bypass.map((exempt, lane) =>
    m.wire(`unchanged_${lane}`, any(exempt, ...used.map((uses, line) => uses.and(usable[line][lane].not())))),
  );

  m.comment('Classify, add and clip');
  const { window, result } = m.instance('adder', generateAdder({ ...settings, tagBits: 2 }));
  const tag = concat(last, rowEnd);
  window.send(windows.valid.and(current.valid), { ...windows.data, ...current.data, bypass, offsetShift, tag });
  windows.ready.drive(window.ready.and(current.valid));
  current.ready.drive(window.fire.and(last));
  filtered.connect(result.map((item) => ({ values: item.samples, rowEnd: item.tag.bit(0), last: item.tag.bit(1) })));
  return m.finish({ ctb, parameters, samples, filtered }, stages + 2, 'from the beat below a sample');
}

export const saoFilter: Block<FilterSettings> = {
  name: 'sao-filter',
  summary: 'Applies SAO to a streamed CTB, with line buffers and boundaries',
  settings: filterSettings,
  presets: { default: {}, small: { lanes: 1, stages: 0 }, fast: { lanes: 16 } },
  generate: generateFilter,
  contract,
};
