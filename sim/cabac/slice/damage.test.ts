/** @module-tag long */
// Real slices with seeded damage, each followed by a sound one. The model cannot tell what most of them parse to.
import { expect, test } from 'vitest';
import { wrapped } from '../../../formal/wrapped.fixture.js';
import { readStream } from '../../../model/bitstream/stream.js';
import { streamBytes } from '../../../model/bitstream/streams.fixture.js';
import { SliceReader } from '../../../model/cabac/slice/golden.js';
import { configure } from '../../../rtl-gen/configure.js';
import { formatMismatch } from '../../engine/check/failure.js';
import { runJob } from '../../engine/regression/job.js';
import { columnCase, listWriters } from '../../engine/check/traffic.js';
import { cabacSliceBench as bench } from './bench.js';
import { sliceCase, sliceInputs } from './case.js';
import { CLIPS } from './clips.fixture.js';
import { damaged, DAMAGES } from './stimulus.js';

const SEED = 1;

async function independentSlices(standard) {
  const slices = [];
  for (const name of CLIPS[standard]) {
    for await (const { slice } of readStream([streamBytes(name)], { plan: () => ['units'] }))
      if (slice && !slice.info.segment?.isDependent) slices.push({ info: slice.info, bytes: slice.data.details.bytes });
  }
  return slices;
}

/** Of every second slice, only the last `end` gets out. Each of its units must lie in the picture. */
function watched(design) {
  const outputs = design.circuit.streams.filter(({ direction }) => direction === 'output').map(({ name }) => name);
  const passes = (name) => (name === 'end' ? '(is_sound | inner_end_last_o)' : 'is_sound');
  const drive = outputs.flatMap((name) => [
    [`${name}_valid_o`, `inner_${name}_valid_o & ${passes(name)}`],
    [`${name}_ready_i`, `${name}_ready_i | !${passes(name)}`],
  ]);
  const [width, height] = design.settings.standard === 'hevc' ? ['size', 'size'] : ['width', 'height'];
  const leaves = (name) => `inner_${name}_valid_o && (
    inner_${name}_x_o + (1 << inner_${name}_log2_${width}_o) > width || inner_${name}_y_o + (1 << inner_${name}_log2_${height}_o) > height)`;
  return wrapped(
    design,
    Object.fromEntries(drive),
    `reg is_sound;
    reg [15:0] width, height;
    always @(posedge clk_i) begin
      if (slice_valid_i & slice_ready_o) {width, height} <= {16'(slice_pic_width_i), 16'(slice_pic_height_i)};
      if (!rst_ni) is_sound <= 0;
      else if (end_valid_o & end_ready_i & end_last_o) is_sound <= !is_sound;
      if (rst_ni && (${leaves('unit')} || ${leaves('transform')})) $error("a unit leaves the picture");
    end`,
  );
}

async function failuresOn(standard, mutations, edit = (design) => design) {
  const slices = await independentSlices(standard);
  const read = (slice) => new SliceReader().read(slice);
  function* random(_, draw) {
    for (let made = 0; made < mutations;) {
      const kind = draw.pick(Object.keys(DAMAGES));
      const slice = damaged(draw.pick(slices), kind, draw);
      // A flipped bit can give another legal slice.
      if (!read(slice).damage) continue;
      const expected = listWriters({ end: [{ last: 1, error: 1 }] });
      const traffic = columnCase({ inputs: sliceInputs(slice), expected, size: 1 });
      yield { ...traffic, units: 0, explain: () => kind };
      yield { ...sliceCase(read(draw.pick(slices))), done: ++made / mutations };
    }
  }
  const job = {
    bench: { ...bench, random },
    settings: configure(bench.block, { standard }),
    stimulus: { kind: 'random' },
  };
  const hardware = (design) => watched(edit(design));
  const { failures, records } = await runJob(job, { seed: SEED, stalls: false, hardware, stopAtFirstFailure: true });
  return { records, failures: failures.map(formatMismatch) };
}

const recovers = async ([mutations, standard]) =>
  expect(await failuresOn(standard, mutations)).toEqual({ records: 2 * mutations, failures: [] });

test.for([
  [150, 'hevc'],
  [40, 'vvc'],
])(`%i damaged %s slices end with an error, keep to the picture and leave the next unharmed, seed ${SEED}`, recovers);

test.for([
  [1000, 'hevc'],
  [300, 'vvc'],
])('so do %i of %s', { tags: 'signoff' }, recovers);

test('the watch catches a block that overlooks the edge of the picture', async () => {
  const taller = (design) => {
    const text = design.files['cabac_slice.v'].replace('<= slice_pic_height_i', '<= slice_pic_height_i + 64');
    return { ...design, files: { ...design.files, 'cabac_slice.v': text } };
  };
  expect((await failuresOn('hevc', 10, taller)).failures.join()).toMatch(/a unit leaves the picture/);
});
