/** A fault in a generator, found while its circuit is built. */
export class ElaborationError extends Error {
  override name = 'ElaborationError';
}

/** Remembers the calling generator's line, for errors that only show when the module is finished. */
export function callSite(): () => string {
  const trace = new Error();
  return () => {
    const frames = (trace.stack ?? '').split('\n').slice(1);
    const caller = frames.find((frame) => !/[\\/]hdl[\\/][\w\\/-]+\.[jt]s:/.test(frame) && /:\d+:\d+/.test(frame));
    return caller?.match(/([^\\/(\s]+:\d+):\d+\)?$/)?.[1] ?? 'an unknown line';
  };
}
