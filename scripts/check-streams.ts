// Holds the bitstream reader to the counts and checksums beside each stream: check-streams.ts FOLDER...
import { differencesIn, streamsIn } from './stream-checks.js';

const streams = process.argv.slice(2).flatMap(streamsIn);
let wrong = 0;
for (const stream of streams) {
  const differences = await differencesIn(stream);
  if (differences.length > 0) console.error(`${stream}: differs in ${differences.join(', ')}`);
  wrong += Math.sign(differences.length);
}
console.log(`${streams.length - wrong} of ${streams.length} streams read as expected`);
if (wrong > 0 || streams.length === 0) process.exitCode = 1;
