import { neighbourhood, type Rows } from '../../../model/sao/ctb.js';
import { filterCtb, isExempt } from '../../../model/sao/filter/golden.js';
import type { FilterSettings } from '../../../model/sao/filter/settings.js';
import { MAX_CTB_SIZE } from '../../../model/sao/tables.js';
import { saoFilter } from '../../../rtl-gen/sao/filter/generator.js';
import { chunks, times } from '../../../support/arrays.js';
import type { Random } from '../../../support/random.js';
import { vectorReader, type Bench, type Case } from '../../engine/bench.js';
import { formatItem } from '../../engine/items.js';
import { ctbConditions, metBy, namesOf, sampleConditions } from '../corners.js';
import { checkRecord, formatOf, saoKind, taskOf } from '../../records/sao.js';
import { randomCtb, randomOffsetShift, randomParameters, randomSize, texture, type Size } from '../stimulus.js';
import { beatsAcross, filterInputs, type FilterTask } from '../traffic.js';

const RANDOM_CTBS = 700;

function filterCase(task: FilterTask, output: Rows, settings: FilterSettings): Case {
  const { ctb } = task;
  const [inputs, across] = [filterInputs(task, settings), beatsAcross(ctb, settings.lanes)];
  const filtered = output.flatMap((row, y) =>
    chunks(Array.from(row), settings.lanes).map((values, beat) => {
      const rowEnd = beat === across - 1;
      return { values, rowEnd, last: rowEnd && y === ctb.height - 1 };
    }),
  );
  const explain = (_: string, index: number): string =>
    [
      `row ${Math.floor(index / across)}, from column ${(index % across) * settings.lanes}`,
      `ctb: ${formatItem(inputs.ctb[0])}`,
      `parameters: ${formatItem(inputs.parameters[0])}`,
      ...['above', 'this row', 'below'].map(
        (name, row) => `${name}: ${formatItem(inputs.samples[index + row * across])}`,
      ),
    ].join('\n');
  return { inputs, expected: { filtered }, units: ctb.width * ctb.height, explain };
}

function randomCase(random: Random, size: Size, settings: FilterSettings): Case {
  const { bitDepth } = settings;
  const level = random.edgy(0, 2 ** bitDepth - 1);
  const ctb = randomCtb(random, size, texture(random, bitDepth, level), settings);
  const parameters = randomParameters(random, settings, level);
  const format = { bitDepth, offsetShift: randomOffsetShift(random, settings) };
  const conditions = sampleConditions(settings);
  const watched = times(16, () => [random.int(0, ctb.width - 1), random.int(0, ctb.height - 1)])
    .filter(([x, y]) => !isExempt(ctb, x, y, parameters))
    .flatMap(([x, y]) => metBy(conditions, { at: neighbourhood(ctb, x, y), parameters, format }));
  return {
    ...filterCase({ ctb, parameters, offsetShift: format.offsetShift }, filterCtb(ctb, parameters, format), settings),
    corners: [...watched, ...metBy(ctbConditions(settings), ctb)],
  };
}

export const saoFilterBench: Bench<FilterSettings> = {
  block: saoFilter,
  unit: 'samples',
  vectors: [
    vectorReader({
      kind: saoKind,
      requires: (record, { maxSize }) => ({
        ...formatOf(record),
        maxSize: Math.max(record.width, record.height) > maxSize ? MAX_CTB_SIZE : maxSize,
      }),
      open: (settings) => ({
        toCase: (record) => ({
          ...filterCase(taskOf(record), record.output, settings),
          modelMismatch: checkRecord(record),
        }),
      }),
    }),
  ],
  corners: (settings) => [...namesOf(sampleConditions(settings)), ...namesOf(ctbConditions(settings))],
  *random(settings, random) {
    for (let count = 0; count < RANDOM_CTBS; count++) yield randomCase(random, randomSize(random, settings), settings);
    yield randomCase(random, { width: settings.maxSize, height: settings.maxSize }, settings);
  },
};
