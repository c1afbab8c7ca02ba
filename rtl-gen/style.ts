import { z } from 'zod';

export const RESET_STYLES = ['sync', 'async'] as const;
export const MEMORY_STYLES = ['inline', 'modules'] as const;

export const styleSchema = z.object({
  reset: z.enum(RESET_STYLES).default('sync'),
  memories: z.enum(MEMORY_STYLES).default('inline'),
  axis: z.boolean().default(false),
  /** Implies `axis`, and gives each stream of bytes a tkeep. */
  axisKeep: z.boolean().optional(),
});

/** How any block fits into its user's flow. Unlike a setting, it changes no result. */
export type Style = Readonly<z.output<typeof styleSchema>>;

/** The options of the command line that select this style. */
export function styleFlags({ reset, memories, axis, axisKeep }: Partial<Style> = {}): string[] {
  return [
    reset === 'async' ? ['--reset', reset] : [],
    memories === 'modules' ? ['--memories', memories] : [],
    axisKeep ? ['--axis-keep'] : axis ? ['--axis'] : [],
  ].flat();
}
