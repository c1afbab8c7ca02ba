import type { Mismatch } from './checker.js';

/** A mismatch as the terminal and JUnit show it. */
export function formatMismatch({ label, problem, ...values }: Mismatch & { readonly reproduce?: string }): string {
  const rows = Object.entries(values).filter(([, text]) => text);
  return [
    `${label}: ${problem}`,
    ...rows.map(([name, text]) => `  ${`${name}:`.padEnd(11)}${text.replaceAll('\n', `\n${' '.repeat(13)}`)}`),
  ].join('\n');
}
