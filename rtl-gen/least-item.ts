import { fieldsOf, type Circuit } from './hdl/index.js';

/** Every field of a stream at its least value that is not negative, as a stand-in in a proof gives it. */
export const leastItem = (circuit: Circuit, stream: string): Record<string, bigint | bigint[]> =>
  Object.fromEntries(
    Object.entries(fieldsOf(circuit, stream)).map(([key, { min, count }]) => {
      const value = min > 0n ? min : 0n;
      return [key, count ? Array<bigint>(count).fill(value) : value];
    }),
  );
