import { z } from 'zod';

/** A bench for a module without settings, on the one case that `caseOf` makes. */
export const testBench = (name, generate, caseOf) => ({
  block: {
    name,
    summary: 'A test',
    settings: z.strictObject({}),
    presets: { default: {} },
    generate,
    contract: () => ({ flows: [] }),
  },
  unit: 'cases',
  vectors: [],
  corners: () => [],
  random: (_, random) => [{ ...caseOf(random), units: 1 }],
});
