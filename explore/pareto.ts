/** The items that no other matches or beats in both size and error, smallest first. */
export function paretoFront<T>(items: readonly T[], size: (item: T) => number, error: (item: T) => number): T[] {
  const front: T[] = [];
  for (const item of items.toSorted((a, b) => size(a) - size(b) || error(a) - error(b))) {
    if (front.length === 0 || error(item) < error(front[front.length - 1])) front.push(item);
  }
  return front;
}
