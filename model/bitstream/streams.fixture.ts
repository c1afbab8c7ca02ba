import { readFileSync } from 'node:fs';
import { packagePath } from '../../support/paths.js';
import { nalUnits } from './nal-units.js';

export const streamPath = (name) => packagePath('vectors/streams', name);
export const streamBytes = (name) => readFileSync(streamPath(name));
export const expectedOf = (name) => JSON.parse(readFileSync(streamPath(name.replace(/\w+$/, 'json')), 'utf8'));

export async function unitsOf(name) {
  const units = [];
  for await (const { bytes } of nalUnits([streamBytes(name)])) units.push(Buffer.from(bytes));
  return units;
}

export const joined = (units, startCode = [0, 0, 1]) =>
  Buffer.concat(units.flatMap((unit) => [Buffer.from(startCode), Buffer.from(unit)]));
