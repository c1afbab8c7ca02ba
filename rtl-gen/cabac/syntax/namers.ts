import type { Module } from '../../hdl/index.js';
import type { Namer } from './evaluate.js';
import type { Home } from './statements.js';

export type Placer = <T>(home: Home, build: () => T) => T;

/** Puts logic into its structure's submodule, or else into the module itself, in a section under this heading. */
export function placer(m: Module, heading: string): Placer {
  const begun = new Set<Home['part']>();
  return ({ part }, build) => {
    const headed = (): ReturnType<typeof build> => {
      if (!begun.has(part)) m.comment(heading);
      begun.add(part);
      return build();
    };
    return part ? part(headed) : headed();
  };
}

/** Names wires in such a section. A name that is taken gets a number. */
export function namers(m: Module, heading: string, prefix = ''): (home: Home) => Namer {
  const place = placer(m, heading);
  return (home) => (stem, value, doc) => place(home, () => m.wire(m.freeName(prefix + stem), value, doc));
}
