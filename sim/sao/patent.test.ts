import { expect, onTestFinished, test } from 'vitest';
import { filterCtb } from '../../model/sao/filter/golden.js';
import { MERGES } from '../../model/sao/parser/tables.js';
import { writePatentCtu } from '../../model/sao/patent/ctu.js';
import { estimatePatentBlock } from '../../model/sao/patent/pooled.js';
import { offsetsOf, patentTypes, withOffsets } from '../../model/sao/patent/parameters.js';
import { configure } from '../../rtl-gen/configure.js';
import { buildDesign } from '../../rtl-gen/design.js';
import { saoEstimator } from '../../rtl-gen/sao/estimator/generator.js';
import { saoFilter } from '../../rtl-gen/sao/filter/generator.js';
import { times, total } from '../../support/arrays.js';
import { BUNDLED_PICTURES, makePicture, readPicture } from '../../support/picture.js';
import { cutRows } from '../../support/plane.js';
import { Simulator } from '../engine/simulators/simulator.js';
import { parameterItem } from './items.js';
import { saoLoopBench, saoLoopCase } from './parser/bench.js';
import { ctuFlags } from './parser/cases.js';
import { ctbsOf, withOriginals } from './picture.js';
import { filterCounts, filteredRows, filterInputs, patentInputs } from './traffic.js';

const CTU_SIZE = 32;
const LAMBDA = 20;
const format = { standard: 'vvc', bitDepth: 8, edgeShapes: 'ring', uniformBands: 32 };
const types = patentTypes(format);

/** A block in Verilator, with stalls on every stream. */
async function start(block, changes, preset?: string) {
  const settings = configure(block, { ...format, ...changes }, preset);
  const simulator = await Simulator.start(buildDesign(block, settings), { seed: 1, stalls: true });
  onTestFinished(() => simulator.close());
  const run = async (inputs, counts) => {
    const { outputs, fault } = await simulator.run({ inputs, counts });
    expect(fault).toBeUndefined();
    return outputs;
  };
  return { settings, run };
}

/** An item of the estimator's, as the model's writer takes it. */
function blockOf({ type, edgeClass, offsets, mergeLeft, mergeUp }) {
  const chosen = types.find((own) => parameterItem(own).type === type && (own.edgeClass ?? edgeClass) === edgeClass);
  const parameters = withOffsets(chosen, offsets.slice(0, offsetsOf(chosen).length));
  return { parameters, merge: mergeLeft ? 'left' : mergeUp ? 'up' : 'none' };
}

async function estimate(original, reconstruction) {
  const { settings, run } = await start(saoEstimator, { scheme: 'patent', maxSize: CTU_SIZE });
  const columns = original.width / CTU_SIZE;
  const ctus = [];
  for (let at = 0; at < (columns * original.height) / CTU_SIZE; at++) {
    const column = at % columns;
    const row = Math.floor(at / columns);
    const chosen = (ctu) => ctu?.blocks.map(({ parameters }) => parameters);
    const left = column > 0 ? chosen(ctus[at - 1]) : undefined;
    const up = chosen(ctus[at - columns]);
    const ctbs = ctbsOf(reconstruction, { x: column * CTU_SIZE, y: row * CTU_SIZE, width: CTU_SIZE }, []);
    const components = withOriginals(ctbs, original, LAMBDA, { left, up });
    const counts = { parameters: 3, statistics: 3 * types.flatMap(offsetsOf).length };
    const blocks = (
      await run(
        patentInputs(
          components.map((own) => [own]),
          settings,
        ),
        counts,
      )
    ).parameters.map(blockOf);
    expect(components.map((component) => estimatePatentBlock(format, [component]))).toMatchObject(blocks);
    ctus.push({ column, ctbs, blocks, scope: { ...format, lumaEnabled: true, chromaEnabled: true, left, up } });
  }
  return ctus;
}

/** The model writes the CTUs as one substream; the arithmetic decoder and the parser read its bytes. */
async function transmit(ctus) {
  const { settings, run } = await start(saoLoopBench.block, { scheme: 'patent', columns: 8 }, 'small');
  const jobs = ctus.map(({ column, scope, blocks }) => {
    const coded = writePatentCtu(scope, blocks);
    const ops = coded.map(({ op }) => op);
    const bins = coded.map(({ bin }) => bin);
    return { ops, bins, item: { column, ...ctuFlags(scope) }, results: () => times(3, () => ({})) };
  });
  return (await run(saoLoopCase(jobs, settings).inputs, { parameters: 3 * ctus.length })).parameters;
}

/** A part of the picture. Its reconstruction is blurred on the left, which edges mend, and rounded on the right. */
function pictures() {
  const { planes } = readPicture(BUNDLED_PICTURES.astronaut);
  const size = { width: 256, height: 96, bitDepth: 8 };
  const at = (plane, x, y) => planes[plane].samples[(y + 8) * planes[plane].width + x];
  const blurred = (plane, x, y) =>
    (4 * at(plane, x, y) + at(plane, x - 1, y) + at(plane, x + 1, y) + at(plane, x, y - 1) + at(plane, x, y + 1) + 4) >>
    3;
  const rounded = (plane, x, y) => (at(plane, x, y) & ~7) + 4;
  return {
    original: makePicture(size, at),
    reconstruction: makePicture(size, (plane, x, y) => (2 * x < planes[plane].width ? blurred : rounded)(plane, x, y)),
  };
}

const squaredError = (rows, wanted) => total(rows.flatMap((row, y) => row.map((own, x) => (own - wanted[y][x]) ** 2)));

test("a picture goes through the SAO patent's estimator, bytes, the parser and the filter (seed 1)", async () => {
  const { original, reconstruction } = pictures();
  const ctus = await estimate(original, reconstruction);
  const sent = ctus.flatMap(({ blocks }) => blocks);
  const received = await transmit(ctus);
  expect(received.map(({ merge, error }) => [MERGES[merge], error])).toEqual(sent.map(({ merge }) => [merge, 0]));

  const filter = await start(saoFilter, { maxSize: CTU_SIZE });
  const [before, after] = times(2, () => [0, 0, 0]);
  for (const [at, ctb] of ctus.flatMap(({ ctbs }) => ctbs).entries()) {
    const { type, edgeClass, bandPosition, offsets } = received[at];
    const inputs = filterInputs({ ctb, parameters: { type: 'off' }, offsetShift: 0 }, filter.settings);
    const parameters = [{ type, edgeClass, bandPosition, offsets }];
    const { filtered } = await filter.run({ ...inputs, parameters }, filterCounts(ctb, filter.settings));
    const rows = filteredRows(filtered, ctb, filter.settings);
    expect(rows).toEqual(filterCtb(ctb, sent[at].parameters, { bitDepth: 8, offsetShift: 0 }));
    const part = ({ planes }) => cutRows(planes[at % 3], ctb.x, ctb.y, ctb.width, ctb.height);
    before[at % 3] += squaredError(part(reconstruction), part(original));
    after[at % 3] += squaredError(rows, part(original));
  }
  after.forEach((error, plane) => expect(error).toBeLessThan(before[plane]));
  expect(new Set(sent.map(({ merge }) => merge))).toEqual(new Set(MERGES));
  const used = new Set(sent.map(({ parameters }) => offsetsOf(parameters).length));
  expect(used).toEqual(new Set([0, 4, 8, 16, 32]));
});
