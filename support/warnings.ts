export const printWarning = (message: string): void => console.error(`pelgate: warning: ${message}`);

/** Passes each message on only the first time. */
export function warnOnce(warn: (message: string) => void): (message: string) => void {
  const seen = new Set<string>();
  return (message) => {
    if (!seen.has(message)) warn(message);
    seen.add(message);
  };
}
