/**
 * Visits what `start` depends on and then `start` itself, passing over all that is `done`. It keeps its own stack, as a
 * chain may be longer than JavaScript's. `onLoop` gets the items of a circle, from the first to itself again.
 */
export function visitInOrder<T>(
  start: T,
  done: Set<T>,
  needs: (item: T) => readonly T[],
  visit: (item: T) => void,
  onLoop?: (loop: T[]) => void,
): void {
  if (done.has(start)) return;
  const path = [{ item: start, pending: needs(start).toReversed() }];
  const open = new Set([start]);
  while (path.length > 0) {
    const { item, pending } = path[path.length - 1];
    const next = pending.pop();
    if (next === undefined) {
      path.pop();
      open.delete(item);
      done.add(item);
      visit(item);
    } else if (open.has(next)) {
      onLoop?.([...[...open].slice([...open].indexOf(next)), next]);
    } else if (!done.has(next)) {
      open.add(next);
      path.push({ item: next, pending: needs(next).toReversed() });
    }
  }
}
