// Holds the bitstream reader to the counts and checksums beside each stream, and the decoder to those in a folder of
// decoded pictures: check-streams.ts PICTURES FOLDER...
import { differencesIn, pictureDifferencesIn, picturesOf, streamsIn } from './stream-checks.js';

const [pictures, ...folders] = process.argv.slice(2);
const streams = folders.flatMap(streamsIn);
let wrong = 0;
let decoded = 0;
for (const stream of streams) {
  const differences = await differencesIn(stream);
  const expectation = picturesOf(stream, pictures);
  if (expectation) differences.push(...(await pictureDifferencesIn(stream, expectation)));
  if (differences.length > 0) console.error(`${stream}: differs in ${differences.join(', ')}`);
  wrong += Math.sign(differences.length);
  decoded += Number(expectation !== undefined);
}
console.log(`${streams.length - wrong} of ${streams.length} streams read as expected; ${decoded} were decoded too`);
if (wrong > 0 || decoded === 0) process.exitCode = 1;
