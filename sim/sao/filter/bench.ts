import { neighbourhood, type CtbRows } from '../../../model/sao/ctb.js';
import { filterCtb, isExempt } from '../../../model/sao/filter/golden.js';
import type { FilterSettings } from '../../../model/sao/filter/settings.js';
import { MAX_CTB_SIZE } from '../../../model/sao/tables.js';
import { saoFilter } from '../../../rtl-gen/sao/filter/generator.js';
import { itemAt, times } from '../../../support/arrays.js';
import type { Random } from '../../../support/random.js';
import { atRandomDepth } from '../../depth.js';
import { vectorReader, type Bench, type Case } from '../../engine/check/bench.js';
import { eachItem, type Writer } from '../../engine/check/columns.js';
import { formatItem } from '../../engine/check/items.js';
import { columnCase, listWriters } from '../../engine/check/traffic.js';
import { ctbConditions, metBy, namesOf, sampleConditions } from '../corners.js';
import { checkRecord, formatOf, saoKind, taskOf } from '../../records/sao.js';
import { randomCtb, randomOffsetShift, randomParameters, randomSize, texture, type Size } from '../stimulus.js';
import { beatsAcross, filterSetup, writeSamples, type FilterTask } from '../traffic.js';

const RANDOM_CTBS = 700;

function filterCase(task: FilterTask, output: CtbRows, settings: FilterSettings): Case {
  const { ctb } = task;
  const { lanes } = settings;
  const { width, height } = ctb;
  const setup = filterSetup(task, settings);
  const across = beatsAcross(ctb, lanes);
  const samples: Writer = (columns) => writeSamples(columns, ctb, lanes);
  const filtered: Writer = function* (columns) {
    const values = times(lanes, (lane) => columns.column('values', lane));
    const rowEnd = columns.column('rowEnd');
    const last = columns.column('last');
    for (let y = 0; y < height; y++) {
      for (let start = 0; start < width; start += lanes) {
        const row = columns.add();
        for (let x = start; x < start + lanes && x < width; x++) values[x - start][row] = output[y][x];
        rowEnd[row] = Number(start + lanes >= width);
        last[row] = y === height - 1 ? rowEnd[row] : 0;
      }
      if (columns.isFull) yield undefined;
    }
  };
  const explain = (_: string, index: number): string =>
    [
      `row ${Math.floor(index / across)}, from column ${(index % across) * lanes}`,
      `ctb: ${formatItem(setup.ctb[0])}`,
      `parameters: ${formatItem(setup.parameters[0])}`,
      ...['above', 'this row', 'below'].map(
        (name, row) => `${name}: ${formatItem(itemAt(eachItem(samples), index + row * across) ?? {})}`,
      ),
    ].join('\n');
  const inputs = { ...listWriters(setup), samples };
  const size = 2 + (2 * height + 2) * across;
  return { ...columnCase({ inputs, expected: { filtered }, size }), units: width * height, explain };
}

function randomCase(random: Random, size: Size, settings: FilterSettings): Case {
  const own = atRandomDepth(settings, random);
  const { bitDepth } = own;
  const level = random.edgy(0, 2 ** bitDepth - 1);
  const ctb = randomCtb(random, size, texture(random, bitDepth, level), settings);
  const parameters = randomParameters(random, own, level);
  const format = { bitDepth, offsetShift: randomOffsetShift(random, own) };
  const conditions = sampleConditions(settings);
  const watched = times(16, () => [random.int(0, ctb.width - 1), random.int(0, ctb.height - 1)])
    .filter(([x, y]) => !isExempt(ctb, x, y, parameters))
    .flatMap(([x, y]) => metBy(conditions, { at: neighbourhood(ctb, x, y), parameters, format }));
  return {
    ...filterCase({ ctb, parameters, ...format }, filterCtb(ctb, parameters, format), settings),
    corners: [...watched, ...metBy(ctbConditions(settings), ctb)],
  };
}

export const saoFilterBench: Bench<FilterSettings> = {
  block: saoFilter,
  unit: 'samples',
  vectors: [
    vectorReader({
      kind: saoKind,
      requires: (record, settings) => ({
        ...formatOf(record, settings),
        maxSize: Math.max(record.width, record.height) > settings.maxSize ? MAX_CTB_SIZE : settings.maxSize,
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
