import type { Circuit } from '../graph.js';
import type { Fields } from '../stream.js';

/** The fields of one of a circuit's streams, for a parent that passes it on as its own. */
export function fieldsOf({ streams }: Circuit, name: string): Fields {
  const ports = streams.find((stream) => stream.name === name)?.fields ?? {};
  const entries = Object.entries(ports).map(([key, { net, lanes, doc, encoding }]) => [
    key,
    { ...(lanes ? { ...lanes.element, count: lanes.count } : net.range), doc, encoding },
  ]);
  return Object.fromEntries(entries);
}
