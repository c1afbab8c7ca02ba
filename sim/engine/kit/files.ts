import type { Design } from '../../../rtl-gen/design.js';
import { assertionsFile } from '../../../rtl-gen/kit/assertions.js';
import { constantsHeader } from '../../../rtl-gen/kit/constants.js';
import { coreFile } from '../../../rtl-gen/kit/core-file.js';
import { pinoutOf } from '../../../rtl-gen/kit/pinout.js';
import { total } from '../../../support/arrays.js';
import { InputError } from '../../../support/errors.js';
import type { Drafts } from '../../../support/output.js';
import { Random } from '../../../support/random.js';
import type { Bench, Case } from '../check/bench.js';
import type { LabelledCase } from '../check/session.js';
import { itemsOf, type CaseTraffic } from '../check/traffic.js';
import { HexWriter } from './hex-file.js';
import { readTemplate, testbenchFile } from './testbench.js';

const HEX_LIMIT_MIB = 256;

export interface KitStimulus {
  readonly cases: AsyncIterable<LabelledCase> | Iterable<LabelledCase>;
  readonly seed: number;
  /** No further case is taken once the files hold this many items. */
  readonly enoughItems?: number;
}

/** The case as far as one stream goes, with the very transfers. */
function transfersOf({ framing }: Bench, current: Case, { pinned: { stream } }: HexWriter): CaseTraffic {
  const { name, direction } = stream;
  const { isExact, transfers } = (direction === 'output' && framing?.[name]) || { isExact: true };
  if (isExact) return current;
  if (!transfers) throw new Error(`the framing of stream '${name}' has no transfers()`);
  const expected = { [name]: () => transfers(itemsOf(current, 'expected', name), stream) };
  return { inputs: {}, expected: {}, long: { inputs: {}, expected } };
}

/** Writes what `gen --kit` adds to a design's files, and gives the paths. There is no kit if the stimulus holds no case. */
export async function writeKit(
  drafts: Drafts,
  design: Design,
  bench: Bench,
  { cases, seed, enoughItems = Infinity }: KitStimulus,
): Promise<string[] | undefined> {
  const { name } = design;
  const random = new Random(seed);
  const writers = pinoutOf(design).streams.map((pinned) => {
    const file = `${name}_${pinned.stream.name}.hex`;
    drafts.write(`tb/${file}`, '');
    return new HexWriter(file, pinned, random, (text) => drafts.append(`tb/${file}`, text));
  });
  let count = 0;
  let units = 0;
  for await (const { label, case: current } of cases) {
    if (current.modelMismatch !== undefined) throw new InputError(`${label}: ${current.modelMismatch}`);
    for (const writer of writers) {
      const room = HEX_LIMIT_MIB * 2 ** 20 - total(writers.map((other) => (other === writer ? 0 : other.characters)));
      if (!writer.add(transfersOf(bench, current, writer), label, room))
        throw new InputError(
          `${label}: a kit's .hex files hold at most ${HEX_LIMIT_MIB} MiB; --frames takes fewer pictures of a clip`,
        );
    }
    [count, units] = [count + 1, units + current.units];
    if (total(writers.map(({ items }) => items)) >= enoughItems) break;
  }
  if (count === 0) return undefined;
  for (const writer of writers) writer.end();
  const testbench = `tb/${name}_tb.v`;
  const hexFiles = writers.map((writer) => `tb/${writer.name}`);
  const files = {
    [`${name}.vh`]: constantsHeader(design),
    [`${name}_sva.sv`]: assertionsFile(design),
    [`${name}.core`]: coreFile(design, [testbench, ...hexFiles]),
    'tb/Makefile': readTemplate('Makefile'),
    [testbench]: testbenchFile(design, writers, `${units} ${bench.unit} in ${count} case${count > 1 ? 's' : ''}`),
  };
  drafts.writeAll(files);
  return [...Object.keys(files), ...hexFiles];
}
