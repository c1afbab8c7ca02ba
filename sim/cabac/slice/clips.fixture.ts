import { readdirSync } from 'node:fs';
import { streamPath } from '../../../model/bitstream/streams.fixture.js';

const named = (pattern) => readdirSync(streamPath('.')).filter((name) => pattern.test(name) && !name.includes('rext'));

/** The bundled byte streams that are within the block's tools. */
export const CLIPS = { hevc: named(/\.hevc$/), vvc: named(/\.266$/) };
