import type { Design } from '../../../rtl-gen/design.js';
import { assertionsFile } from '../../../rtl-gen/kit/assertions.js';
import { constantsHeader } from '../../../rtl-gen/kit/constants.js';
import { coreFile } from '../../../rtl-gen/kit/core-file.js';
import { pinoutOf } from '../../../rtl-gen/kit/pinout.js';
import { total } from '../../../support/arrays.js';
import { InputError } from '../../../support/errors.js';
import { Random } from '../../../support/random.js';
import type { Bench, Case } from '../bench.js';
import type { LabelledCase } from '../checker.js';
import type { Item } from '../items.js';
import { HexWriter } from './hex-file.js';
import { readTemplate, testbenchFile } from './testbench.js';

const HEX_LIMIT_MIB = 256;

export interface KitStimulus {
  readonly cases: AsyncIterable<LabelledCase> | Iterable<LabelledCase>;
  readonly seed: number;
  /** No further case is taken once the files hold this many items. */
  readonly enoughItems?: number;
}

function itemsOf({ framing }: Bench, current: Case, { pinned: { stream } }: HexWriter): Iterable<Item> {
  const side = stream.direction === 'input' ? 'inputs' : 'expected';
  const items = (current.long ? current.long[side][stream.name]?.() : current[side][stream.name]) ?? [];
  const framed = stream.direction === 'output' ? framing?.[stream.name] : undefined;
  if (framed && !framed.transfers) throw new Error(`the framing of stream '${stream.name}' has no transfers()`);
  return framed?.transfers?.(items, stream) ?? items;
}

/** What `gen --kit` adds to a design's files, by path. There is none if the stimulus holds no case. */
export async function kitFiles(
  design: Design,
  bench: Bench,
  { cases, seed, enoughItems = Infinity }: KitStimulus,
): Promise<Record<string, string> | undefined> {
  const { name } = design;
  const random = new Random(seed);
  const writers = pinoutOf(design).streams.map((one) => new HexWriter(`${name}_${one.stream.name}.hex`, one, random));
  let [count, units] = [0, 0];
  for await (const { label, case: current } of cases) {
    if (current.modelMismatch !== undefined) throw new InputError(`${label}: ${current.modelMismatch}`);
    for (const writer of writers) {
      const room = HEX_LIMIT_MIB * 2 ** 20 - total(writers.map((other) => (other === writer ? 0 : other.characters)));
      const first = writer.items;
      for (const item of itemsOf(bench, current, writer)) {
        writer.add(item, writer.items === first ? label : undefined);
        if (writer.characters > room)
          throw new InputError(`${label}: a kit's .hex files hold at most ${HEX_LIMIT_MIB} MiB`);
      }
    }
    [count, units] = [count + 1, units + current.units];
    if (total(writers.map(({ items }) => items)) >= enoughItems) break;
  }
  if (count === 0) return undefined;
  const benchFiles = {
    [`tb/${name}_tb.v`]: testbenchFile(
      design,
      writers,
      `${units} ${bench.unit} in ${count} case${count > 1 ? 's' : ''}`,
    ),
    ...Object.fromEntries(writers.map((writer) => [`tb/${writer.name}`, writer.text()])),
  };
  return {
    [`${name}.vh`]: constantsHeader(design),
    [`${name}_sva.sv`]: assertionsFile(design),
    [`${name}.core`]: coreFile(design, Object.keys(benchFiles)),
    'tb/Makefile': readTemplate('Makefile'),
    ...benchFiles,
  };
}
