/** What went wrong in one case. */
export interface Mismatch {
  readonly label: string;
  readonly problem: string;
  /** Counted from power-up, as in a waveform. */
  readonly cycle?: number;
  /** For a wrong item: its first wrong number. */
  readonly stream?: string;
  readonly field?: string;
  readonly lane?: number;
  readonly inputs?: string;
  readonly expected?: string;
  readonly actual?: string;
}

/** A mismatch as the terminal and JUnit show it. */
export function formatMismatch(mismatch: Mismatch & { readonly reproduce?: string }): string {
  const { label, problem, cycle, stream, field, lane, inputs, expected, actual, reproduce } = mismatch;
  const rows = Object.entries({
    cycle: cycle?.toString(),
    field: field && `${stream}.${field}${lane === undefined ? '' : `, lane ${lane}`}`,
    inputs,
    expected,
    actual,
    reproduce,
  }).flatMap(([name, text]) =>
    text ? `  ${`${name}:`.padEnd(11)}${text.replaceAll('\n', `\n${' '.repeat(13)}`)}` : [],
  );
  return [`${label}: ${problem}`, ...rows].join('\n');
}
