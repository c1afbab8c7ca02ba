// A slice as a case. The block gets its header, its tiles and its bytes, and nothing else.
import type { CodingTreeUnit, CtuUnits } from '../../../model/bitstream/units.js';
import type { CodedSlice, ParsedSlice } from '../../../model/cabac/slice/golden.js';
import type { Standard } from '../../../model/settings.js';
import { LANES } from '../../../rtl-gen/cabac/residual/streams.js';
import { mapValues } from '../../../rtl-gen/hdl/index.js';
import { times, total } from '../../../support/arrays.js';
import type { Area } from '../../../support/plane.js';
import type { Case, ColumnTraffic } from '../../engine/check/bench.js';
import type { Columns, Writer } from '../../engine/check/columns.js';
import type { Item } from '../../engine/check/items.js';
import { columnCase, listWriters } from '../../engine/check/traffic.js';
import { describeResidual } from '../../records/core.js';
import { binCounts } from '../bin-counts.js';
import { writeBytes } from '../decoder/items.js';
import { codedSubBlocks, levelWriter } from '../residual/items.js';
import { hevcItems } from './hevc-items.js';
import { saoItems, tileItems, type SliceItems, type UnitPlace } from './items.js';
import { reachedBy } from './reach.js';
import { vvcItems } from './vvc-items.js';

export const ITEMS = { hevc: hevcItems, vvc: vvcItems } as unknown as Record<Standard, SliceItems>;

type Ctu = CtuUnits<CodingTreeUnit, Area>;
type Residual = ParsedSlice['residuals'][number];

/** Some items of a stream, and what they are of. `order` rises through the slice. */
interface Source {
  readonly count: number;
  readonly order: number;
  readonly place: string;
}

/** The model keeps a level beyond 16 bits. The block flags it, and its values are then not defined. */
const hasBadLevel = ({ levels }: Residual): boolean => !(levels instanceof Int16Array);

/** Only random slices of VVC have these. */
export const BLOCK_CORNERS = {
  'a level beyond 16 bits': hasBadLevel,
  'a coded sub-block without a level': ({ emptySubBlocks }: Residual): boolean => emptySubBlocks !== undefined,
};

export function sliceInputs({ info, bytes }: CodedSlice): ColumnTraffic['inputs'] {
  const items = ITEMS[info.standard];
  return {
    ...listWriters({ slice: [items.header(info)], tile: tileItems(items.tiles(info)) }),
    bytes: (columns: Columns) => writeBytes(columns, bytes),
  };
}

export function sliceCase(slice: ParsedSlice): Case {
  const { info, bytes, residuals, log, damage } = slice;
  const ctus = slice.units as readonly Ctu[];
  const items = ITEMS[info.standard];
  const hasError = damage !== undefined || residuals.some(hasBadLevel);
  const ofCtus: Record<string, (ctu: Ctu, before?: Ctu) => readonly Item[]> = {
    ctu: ({ ctu }) => [{ column: ctu.x, row: ctu.y, ...items.ctu(ctu) }],
    sao: ({ ctu }) => saoItems(ctu),
    ...mapValues(items.units, (itemsOf) => (ctu: Ctu, before?: Ctu) => {
      const { units } = ctu;
      const placeOf = (at: number): UnitPlace<Area> => ({
        before: units[at - 1] ?? before?.units.at(-1),
        isLast: at === units.length - 1,
      });
      return units.flatMap((unit, at) => itemsOf(unit, placeOf(at), info));
    }),
    end: (ctu) => [{ last: ctu === ctus.at(-1), error: ctu === ctus.at(-1) && hasError }],
  };
  const writerOf = (itemsOf: (typeof ofCtus)[string]): Writer =>
    function* (columns) {
      for (const [at, ctu] of ctus.entries()) {
        for (const item of itemsOf(ctu, ctus[at - 1])) {
          columns.push(item);
          if (columns.isFull) yield at / ctus.length;
        }
      }
    };
  const levels: Writer = function* (columns) {
    const write = levelWriter(columns, true, false);
    const values = times(LANES, (lane) => columns.column('values', lane));
    for (const residual of residuals) {
      const first = columns.length;
      write(residual);
      if (hasBadLevel(residual)) for (const lane of values) lane.fill(NaN, first, columns.length);
      if (columns.isFull) yield residual.to / log.length;
    }
  };

  /** Only for a mismatch, as it goes through the whole slice. */
  function* sourcesOf(stream: string): Generator<Source> {
    const streams = [...Object.keys(items.units), 'levels'];
    let order = 0;
    let block = 0;
    for (const own of ctus) {
      const name = `CTU ${own.ctu.y * info.format.columns + own.ctu.x}`;
      const ofCtu = (): Source => ({ count: ofCtus[stream](own).length, order, place: name });
      if (stream === 'ctu' || stream === 'sao') yield ofCtu();
      for (const unit of own.units) {
        order += streams.length + 1;
        const place = `${name}, the ${unit.width}x${unit.height} coding unit at x=${unit.x}, y=${unit.y}`;
        const ranked = order + streams.indexOf(stream) - streams.length;
        if (items.units[stream])
          yield {
            count: items.units[stream](unit, { before: undefined, isLast: false }, info).length,
            order: ranked,
            place,
          };
        for (const residual of stream === 'levels'
          ? residuals.slice(block, (block += items.blocksOf(unit).length))
          : [])
          yield {
            count: codedSubBlocks(residual, true).length,
            order: ranked,
            place: `${place}, ${describeResidual(residual)}`,
          };
      }
      if (stream === 'end') yield ofCtu();
    }
  }
  const sourceOf = (stream: string, index: number): Source | undefined => {
    let before = 0;
    for (const source of sourcesOf(stream)) if (index < (before += source.count)) return source;
    return undefined;
  };

  const size = bytes.length + 3 * residuals.length + total(ctus.map(({ units }) => 5 + 3 * units.length));
  return {
    ...columnCase({ inputs: sliceInputs(slice), expected: { ...mapValues(ofCtus, writerOf), levels }, size }),
    ...binCounts(log.ops.subarray(0, log.length)),
    corners: [
      ...reachedBy(slice),
      ...Object.entries(BLOCK_CORNERS).flatMap(([name, has]) => (residuals.some(has) ? name : [])),
    ],
    order: (stream, index) => sourceOf(stream, index)?.order ?? Infinity,
    locate: (stream, index) => sourceOf(stream, index)?.place ?? 'after the last CTU',
    explain: () => `a ${info.type} slice of ${bytes.length} bytes${damage ? `, which is damaged: ${damage}` : ''}`,
  };
}
