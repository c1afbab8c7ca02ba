import { InputError } from './errors.js';

/** Counted before parsing: more than these would end the process for want of memory, with no message. */
export const JSON_LIMITS = { values: 33_000_000, containers: 1_000_000 };

function countUpTo(text: string, mark: string, most: number): number {
  let count = 0;
  for (let at = text.indexOf(mark); at >= 0 && count <= most; at = text.indexOf(mark, at + 1)) count++;
  return count;
}

function checkSize(text: string): void {
  const limits = [
    [JSON_LIMITS.containers, ['[', '{', ':'], 'arrays, objects and fields'],
    [JSON_LIMITS.values, [','], 'values'],
  ] as const;
  for (const [most, marks, what] of limits) {
    if (text.length <= most || marks.reduce((sum, mark) => sum + countUpTo(text, mark, most), 0) <= most) continue;
    throw new InputError(`has more than the limit of ${most.toLocaleString('en-US')} ${what}`);
  }
}

export function parseJsonObject(text: string): Record<string, unknown> {
  checkSize(text);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const reason = (error as Error).message.replace(/[^ -~]/g, '?');
    const position = /position (\d+)/.exec(reason);
    const line =
      position && text.includes('\n') ? `line ${text.slice(0, Number(position[1])).split('\n').length}: ` : '';
    throw new InputError(`${line}not valid JSON (${reason})`);
  }
  if (typeof value !== 'object' || value === null || Array.isArray(value)) throw new InputError('not a JSON object');
  return value as Record<string, unknown>;
}
