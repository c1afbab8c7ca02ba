import { slopeSettings, type SlopeSettings } from '../../model/cclm/slope-settings.js';
import { VVC_RECIPROCALS } from '../../model/cclm/slope-tables.js';
import type { Block } from '../block.js';
import {
  between,
  bitLength,
  field,
  Module,
  Pipeline,
  priority,
  uint,
  upTo,
  type Circuit,
  type Signal,
  type Sink,
  type Source,
} from '../hdl/index.js';

export type SlopeIo = {
  points: Source<Record<'minY' | 'maxY' | 'minC' | 'maxC', Signal>>;
  model: Sink<Record<'a' | 'k' | 'b', Signal>>;
};

export function generateSlope({ bitDepth, stages }: SlopeSettings): Circuit<SlopeIo> {
  const m = new Module('cclm_slope', 'The line through two points: chroma = ((a * luma) >> k) + b.');
  const sample = uint(bitDepth);
  const points = m.inputStream('points', 'Two points, with min_y <= max_y', {
    minY: field(sample, 'Luma of the low point'),
    maxY: field(sample, 'Luma of the high point'),
    minC: field(sample, 'Chroma of the low point'),
    maxC: field(sample, 'Chroma of the high point'),
  });
  const pipe = new Pipeline(m, points, { cuts: ['intercept', 'product', 'normalise'], depth: stages });
  const { minY, maxY, minC, maxC } = pipe.data;
  const lumaSpan = m.wire('luma_span', maxY.sub(minY).narrow(sample));
  const chromaSpan = m.wire('chroma_span', maxC.sub(minC));

  pipe.stage('normalise', 'normalise the spans');
  const lumaBits = m.wire('luma_bits', bitLength(lumaSpan));
  const fraction = m.wire('fraction', lumaSpan.shl(5).shr(lumaBits).low(4));
  const reciprocal = m.rom(
    'reciprocal',
    VVC_RECIPROCALS.map((entry) => entry + 8),
    fraction,
  );
  const chromaBits = m.wire('chroma_bits', bitLength(chromaSpan.abs()));
  const shift = m.wire('shift', lumaBits.add(fraction.ne(0)).add(2).sub(chromaBits));
  const flat = m.wire('flat', lumaSpan.eq(0));

  pipe.stage('product', 'slope');
  const rounded = m.wire('rounded', chromaSpan.mul(reciprocal).roundShift(chromaBits).narrow(between(-15, 15)));
  const steep = m.wire('steep', shift.lt(1));
  const a = m.wire(
    'a',
    priority(
      [
        [flat, 0],
        [steep, chromaSpan.isNegative().mux(-15, 15)],
      ],
      rounded,
    ),
  );
  const k = m.wire(
    'k',
    priority(
      [
        [flat, 0],
        [steep, 1],
      ],
      shift.narrow(upTo(bitDepth + 3)),
    ),
  );

  pipe.stage('intercept', 'intercept');
  const b = m.wire('b', minC.sub(a.mul(minY).shr(k)));

  const model = m.outputStream('model', 'One line for each pair of points', {
    a: field(a.range, 'Slope'),
    k: field(k.range, 'Shift'),
    b: field(b.range, 'Intercept'),
  });
  model.connect(pipe.finish({ a, k, b }));
  return m.finish({ points, model }, pipe.latency);
}

export const cclmSlope: Block<SlopeSettings> = {
  name: 'cclm-slope',
  summary: 'Two points to the slope, shift and intercept of a chroma model',
  settings: slopeSettings,
  presets: { default: {}, small: { stages: 1 }, fast: { stages: 4 } },
  generate: generateSlope,
  contract: ({ stages }) => ({
    flows: [{ from: 'points', to: 'model', capacity: stages, within: stages }],
    combinational: { stages: 0 },
    legal: { points: ({ minY, maxY }) => (minY as Signal).le(maxY as Signal) },
  }),
};
