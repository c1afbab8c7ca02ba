// Undoes unfinished work when the process ends early: by a signal, or by process.exit.
import { rmSync } from 'node:fs';
import { onExit } from 'signal-exit';

const pending = new Set<{ undo(): void }>();
const lastSteps: (() => void)[] = [];
let stopWatching: (() => void) | undefined;

/** The latest goes first, so that a program is stopped before its folder is removed. */
function undoAll(): void {
  for (const step of [...[...pending].reverse().map(({ undo }) => undo), ...lastSteps.splice(0)]) {
    try {
      step();
    } catch {
      // The process is ending, and the other steps still have to run.
    }
  }
  pending.clear();
}

process.on('exit', undoAll);
// Node ignores this signal, so that a write past the limit on a file's size is an error. signal-exit would make it fatal.
process.on('SIGXFSZ', () => {});

/** While signals are watched, a long calculation cannot be interrupted. So they are watched only while there is need. */
function stopIfIdle(): void {
  if (pending.size > 0) return;
  stopWatching?.();
  stopWatching = undefined;
}

/** Runs `undo` if the process ends before the function that is returned has been called. */
export function ifInterrupted(undo: () => void): () => void {
  const entry = { undo };
  pending.add(entry);
  stopWatching ??= onExit(undoAll);
  return () => {
    // A signal that came during the work is delivered in the event loop's next full turn.
    if (pending.delete(entry)) setImmediate(() => setImmediate(stopIfIdle));
  };
}

/** Upkeep for the end of the process. It is not worth watching signals for. */
export const atEnd = (step: () => void): void => void lastSteps.push(step);

/** Marks a file or folder as temporary. The function that is returned removes it, and so does an interrupt. */
export function temporary(path: string): () => void {
  // A program that was just stopped may still finish a write.
  const remove = (): void => rmSync(path, { recursive: true, force: true, maxRetries: 3 });
  const release = ifInterrupted(remove);
  return () => {
    remove();
    release();
  };
}
