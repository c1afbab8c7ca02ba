import { total } from '../support/arrays.js';
import type { Outputs } from './yosys.js';

/** The command that `ramBitsIn` follows. */
export const LIST_RAMS = 'tee -q -o rams.txt dump -m t:$mem_v2';

/** A chip's RAM has one read port, so an array with two readers is built twice, and counts twice. */
export function ramBitsIn(read: Outputs, onlyModule?: string): number {
  const modules = [...read('rams.txt').matchAll(/^module \\?(\S+)$([^]*?)^end$/gm)];
  const cells = modules.flatMap(([, name, body]) =>
    name === (onlyModule ?? name) ? body.split('cell $mem_v2').slice(1) : [],
  );
  const parameter = (cell: string, name: string): number =>
    Number(new RegExp(`parameter \\\\${name} (\\d+)$`, 'm').exec(cell)?.[1]);
  return total(cells.map((cell) => parameter(cell, 'SIZE') * parameter(cell, 'WIDTH') * parameter(cell, 'RD_PORTS')));
}
