/** The name that `text` spells in any letter case, or else `text` itself, for the caller to refuse. */
export function matchName(text: string, names: readonly unknown[]): string {
  if (names.includes(text)) return text;
  const lower = text.toLowerCase();
  return names.find((name): name is string => typeof name === 'string' && name.toLowerCase() === lower) ?? text;
}
