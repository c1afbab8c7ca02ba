import { flag, mapSignals, Source, type Module } from '../../../hdl/index.js';
import type { LinePair } from '../streams.js';

/** Holds the brighter model's lines until the darker one's follow. A block with one model never reads them. */
export function joinModels(m: Module, pairs: Source<LinePair>): Source<LinePair> {
  const { bright, threshold, ...lines } = pairs.data;
  if (!bright || !threshold) return pairs;
  m.comment("Hold the brighter model's lines until the darker one's arrive");
  const ready = m.forward('models_ready', flag);
  pairs.ready.drive(bright.or(ready));
  const enable = m.wire('store_bright', pairs.valid.and(bright));
  const { a, k, b } = mapSignals(lines, (signal, key) => m.delay(`bright_${key}`, signal, { enable }));
  const joined = { a: [...lines.a, ...a], k: [...lines.k, ...k], b: [...lines.b, ...b], threshold };
  return new Source(pairs.valid.and(bright.not()), ready, joined);
}
