// The `sao` records of an HEVC picture, from its parameters and its samples before and after SAO.
import type { SliceHeader } from '../../../model/bitstream/hevc/slice-header.js';
import type { ParsedSegment } from '../../../model/bitstream/hevc/without-sao.js';
import { chromaShifts, type CtuPlace, type SaoSpan, type SliceDetails } from '../../../model/bitstream/slice.js';
import { cutInput } from '../../../model/sao/ctb.js';
import { times } from '../../../support/arrays.js';
import { PLANE_NAMES } from '../../../support/picture.js';
import { cutRows } from '../../../support/plane.js';
import { saoKind } from '../sao.js';
import type { Frames } from './sao-frames.js';
import type { StreamRecord } from './slice-records.js';

const VERTICAL_CLASS = 1;

interface Ctu {
  readonly slice: SliceHeader;
  /** Of its segment, in the picture. */
  readonly order: number;
  readonly tile: number;
  readonly exempt: SliceDetails['exempt'];
}

function mapCtus(segments: readonly ParsedSegment[]): (place: CtuPlace) => Ctu | undefined {
  const { log2CtuSize } = segments[0].header.slice.sps.format;
  const ctus = new Map<string, Ctu>();
  const at = ({ x, y }: CtuPlace): Ctu | undefined => ctus.get(`${x} ${y}`);
  segments.forEach(({ header: { slice }, details }, order) => {
    for (const { x, y } of details.ctus)
      ctus.set(`${x} ${y}`, { slice, order, tile: slice.tiles.tileAt(x, y), exempt: [] });
    for (const unit of details.exempt) at({ x: unit.x >> log2CtuSize, y: unit.y >> log2CtuSize })?.exempt.push(unit);
  });
  return at;
}

function mayLookInto(own: Ctu, other: Ctu | undefined): boolean {
  if (!other || (other.tile !== own.tile && !own.slice.pps.tiles?.filtersAcross)) return false;
  return other.slice === own.slice || (other.order > own.order ? other : own).slice.filtersAcrossSlices;
}

function* ctuFields(
  { ctu, params }: SaoSpan,
  ctuAt: ReturnType<typeof mapCtus>,
  frames: Frames,
): Generator<[component: number, fields: object]> {
  const own = ctuAt(ctu) as Ctu;
  const { sps, pps } = own.slice;
  const { bitDepth, log2CtuSize } = sps.format;
  const around = times(3, (row) => times(3, (column) => ctuAt({ x: ctu.x + column - 1, y: ctu.y + row - 1 })));
  const available = around.map((row) => row.map((other) => Number(mayLookInto(own, other))));
  const bordersOtherRule = around
    .flat()
    .some((other) => other && other.slice.filtersAcrossSlices !== own.slice.filtersAcrossSlices);
  for (const [component, parameters] of params.entries()) {
    if (parameters.type === 'off') continue;
    const shift = component > 0 ? chromaShifts(sps.format) : { x: 0, y: 0 };
    // FFmpeg departs from the standard in these three cases.
    if (shift.x && own.exempt.length > 0) continue;
    if (parameters.type === 'edge' && bordersOtherRule) continue;
    if (parameters.type === 'edge' && shift.x && log2CtuSize === 4 && parameters.edgeClass !== VERTICAL_CLASS) continue;
    const before = frames.before[component];
    const after = frames.after[component];
    const fullWidth = 1 << (log2CtuSize - shift.x);
    const fullHeight = 1 << (log2CtuSize - shift.y);
    const x = ctu.x * fullWidth;
    const y = ctu.y * fullHeight;
    const width = Math.min(fullWidth, before.width - x);
    const height = Math.min(fullHeight, before.height - y);
    const input = cutInput(before, { x, y, width, height }, available);
    const bypass = own.exempt.length > 0 ? times(height, () => new Array<number>(width).fill(0)) : undefined;
    for (const unit of own.exempt) {
      for (const row of bypass?.slice(unit.y - y, unit.y - y + unit.size) ?? [])
        row.fill(1, unit.x - x, unit.x - x + unit.size);
    }
    const offsets = parameters.offsets.map((offset) => offset << pps.range.saoShifts[Math.sign(component)]);
    const output = cutRows(after, x, y, width, height);
    yield [
      component,
      {
        standard: 'hevc',
        bitDepth,
        component,
        width,
        height,
        ...parameters,
        offsets,
        available,
        virtualX: [],
        virtualY: [],
        input,
        bypass,
        output,
      },
    ];
  }
}

export function* saoRecordsOf(
  picture: number,
  segments: readonly ParsedSegment[],
  frames: Frames,
): Generator<StreamRecord> {
  const ctuAt = mapCtus(segments);
  let ctus = 0;
  for (const [number, { header, details }] of segments.entries()) {
    for (const span of details.sao) {
      const { columns, rows } = header.slice.sps.format;
      const address = span.ctu.y * columns + span.ctu.x;
      const done = ++ctus / (columns * rows);
      for (const [component, fields] of ctuFields(span, ctuAt, frames))
        yield {
          kind: saoKind,
          place: `picture ${picture}, slice ${number}, CTU ${address}, the SAO of ${PLANE_NAMES[component]}`,
          done,
          fields,
        };
    }
  }
}
