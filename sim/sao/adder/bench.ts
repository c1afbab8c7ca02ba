import { correctSample } from '../../../model/sao/adder/golden.js';
import { isExempt } from '../../../model/sao/filter/golden.js';
import type { AdderSettings } from '../../../model/sao/adder/settings.js';
import { saoAdder } from '../../../rtl-gen/sao/adder/generator.js';
import { chunks, times } from '../../../support/arrays.js';
import type { Random } from '../../../support/random.js';
import { atRandomDepth } from '../../depth.js';
import { vectorReader, type Bench, type Case } from '../../engine/check/bench.js';
import type { Item } from '../../engine/check/items.js';
import { metBy, namesOf, sampleConditions, type Conditions, type CorrectedSample } from '../corners.js';
import { parameterItem } from '../items.js';
import { checkRecord, formatOf, saoKind, taskOf, type SaoRecord } from '../../records/sao.js';
import { randomOffsetShift, randomParameters, texture } from '../stimulus.js';
import { sampleAt, scaleItem } from '../traffic.js';

const RANDOM_SAMPLES = 60_000;
const BYPASS_CORNER = 'bypassed sample';

/** The bench stands in for the filter: it cuts the windows, and bypasses the samples at boundaries. */
function recordCase(record: SaoRecord, settings: AdderSettings): Case {
  const { ctb, parameters, ...scale } = taskOf(record);
  const shared = { ...parameterItem(parameters), ...scaleItem(scale, settings) };
  const window: Item[] = [];
  const result: Item[] = [];
  record.output.forEach((row, y) =>
    chunks(row, settings.lanes).forEach((samples, beat) => {
      const x = beat * settings.lanes;
      const cut = (dy: number): (number | undefined)[] =>
        times(samples.length + 2, (i) => sampleAt(ctb, x + i - 1, y + dy));
      const bypass = samples.map((_, lane) => isExempt(ctb, x + lane, y, parameters));
      window.push({ above: cut(-1), row: cut(0), below: cut(1), bypass, ...shared });
      result.push({ samples });
    }),
  );
  return {
    inputs: { window },
    expected: { result },
    units: ctb.width * ctb.height,
    modelMismatch: checkRecord(record),
  };
}

function randomCase(random: Random, settings: AdderSettings, conditions: Conditions<CorrectedSample>): Case {
  const own = atRandomDepth(settings, random);
  const { bitDepth, lanes, tagBits } = own;
  const level = random.edgy(0, 2 ** bitDepth - 1);
  const draw = texture(random, bitDepth, level);
  const rows = times(3, () => times(lanes + 2, draw));
  const parameters = randomParameters(random, own, level);
  const format = { bitDepth, offsetShift: randomOffsetShift(random, own) };
  const bypass = times(lanes, () => random.chance(0.1));
  const subjects = times(lanes, (lane): CorrectedSample => ({
    at: (dx, dy) => rows[1 + dy][lane + 1 + dx],
    parameters,
    format,
  }));
  const samples = subjects.map(({ at }, lane) => (bypass[lane] ? at(0, 0) : correctSample(at, parameters, format)));
  const tag = tagBits > 0 ? { tag: random.int(0, 2 ** tagBits - 1) } : {};
  const [above, row, below] = rows;
  const item = { above, row, below, bypass, ...parameterItem(parameters), ...scaleItem(format, settings) };
  const watched = random.int(0, lanes - 1);
  return {
    inputs: { window: [{ ...item, ...tag }] },
    expected: { result: [{ samples, ...tag }] },
    units: lanes,
    corners: bypass[watched] ? [BYPASS_CORNER] : metBy(conditions, subjects[watched]),
  };
}

export const saoAdderBench: Bench<AdderSettings> = {
  block: saoAdder,
  unit: 'samples',
  vectors: [
    vectorReader({
      kind: saoKind,
      requires: (record, settings) => formatOf(record, settings),
      open: (settings) => ({ toCase: (record) => recordCase(record, settings) }),
    }),
  ],
  corners: (settings) => [...namesOf(sampleConditions(settings)), BYPASS_CORNER],
  *random(settings, random) {
    const conditions = sampleConditions(settings);
    for (let done = 0; done < RANDOM_SAMPLES; done += Math.max(settings.lanes, 4))
      yield randomCase(random, settings, conditions);
  },
};
