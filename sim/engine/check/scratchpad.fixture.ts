import { z } from 'zod';
import { Module, uint } from '../../../rtl-gen/hdl/index.js';

const SQUARES = [0, 1, 4, 9];

// A small block with a RAM and a table: each request writes one word, and gets the square of another.
const blockWith = (depth) => ({
  name: 'test-scratchpad',
  summary: 'Squares of stored words',
  settings: z.strictObject({}),
  presets: { default: {} },
  generate() {
    const m = new Module('test_scratchpad', 'Squares of stored words.');
    const request = m.inputStream('request', 'A write and a read', { target: uint(2), word: uint(2), source: uint(2) });
    const answer = m.outputStream('answer', 'The square of the word read', { square: uint(4) });
    const words = m.memory('words', depth, uint(2));
    const full = m.register('full', uint(1), { reset: 0 });
    const advance = m.wire('advance', answer.ready.or(full.not()));
    request.ready.drive(advance);
    full.load([advance, request.valid]);
    words.write(request.fire, request.data.target, request.data.word);
    const stored = words.readRegistered('stored', request.fire, request.data.source);
    answer.send(full, { square: m.rom('square', SQUARES, stored) });
    return m.finish({ request, answer }, 1);
  },
  contract: () => ({ flows: [{ from: 'request', to: 'answer', capacity: 1, within: 1 }] }),
});

/** A bench that keeps to addresses and words up to these. Only a far deeper RAM than it uses becomes a macro. */
export const scratchpadTarget = ({ lastAddress = 3, largestWord = 3, depth = 4 } = {}) => ({
  settings: {},
  bench: {
    block: blockWith(depth),
    unit: 'squares',
    vectors: [],
    corners: () => [],
    *random(_, random) {
      const words = [];
      for (let count = 0; count < 300; count++) {
        const [target, word, source] = [lastAddress, largestWord, lastAddress].map((max) => random.int(0, max));
        const expected = { answer: [{ square: SQUARES[words[source]] }] };
        words[target] = word;
        yield { inputs: { request: [{ target, word, source }] }, expected, units: 1 };
      }
    },
  },
});
