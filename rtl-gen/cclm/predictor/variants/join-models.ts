import { delayAll, filter, type Module, type Source } from '../../../hdl/index.js';
import type { BlockLines } from '../streams.js';

/** Holds the brighter model's lines until the darker one's follow. A block with one model never reads them. */
export function joinModels(m: Module, pairs: Source<BlockLines>): Source<BlockLines> {
  const { bright, threshold, ...lines } = pairs.data;
  if (!bright || !threshold) return pairs;
  m.comment("Hold the brighter model's lines until the darker one's arrive");
  const held = delayAll(m, 'bright', lines, { enable: m.wire('store_bright', pairs.valid.and(bright)) });
  const brighter = Object.fromEntries(Object.entries(held).map(([key, value]) => [`bright_${key}`, value]));
  return filter(m, 'models', pairs, bright.not()).map(() => ({ ...lines, ...brighter, threshold }));
}
