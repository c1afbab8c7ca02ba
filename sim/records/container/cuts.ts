// Signs that a container is cut short. FFmpeg misses a cut that falls between two samples.
import type { BoxFile } from './boxes.js';

/** The size that a Matroska file states: it is a header and a segment, each after an ID of four bytes and its length. */
function matroskaSize(head: Buffer): number {
  let at = 0;
  for (let element = 0; element < 2 && at + 12 <= head.length; element++) {
    const bytes = Math.clz32(head[at + 4]) - 23;
    const digits = [head[at + 4] & (0xff >> bytes), ...head.subarray(at + 5, at + 4 + bytes)];
    const length = digits.reduce((sum, digit) => 256 * sum + digit);
    // A live recording has all ones, for "unknown".
    if (bytes > 8 || length >= 2 ** (7 * bytes) - 1) return 0;
    at += 4 + bytes + length;
  }
  return at;
}

/** Whether a box of samples or of their index is incomplete. Other bytes at a file's end do no harm. */
function movieEndsEarly(file: BoxFile): boolean {
  const { type = '', end = 0 } = file.boxesIn().at(-1) ?? {};
  return type === 'moof' || (['mdat', 'moov'].includes(type) && end > file.size);
}

const headOf = (file: BoxFile): Buffer => file.read({ start: 0, end: 1024 });

/** For the containers that state their size. */
export const ENDS_EARLY = {
  mov: movieEndsEarly,
  matroska: (file: BoxFile): boolean => matroskaSize(headOf(file)) > file.size,
  avi: (file: BoxFile): boolean => 8 + headOf(file).readUInt32LE(4) > file.size,
};

/** A transport packet has 188 bytes from its sync byte on. M2TS puts 4 before each, and some receivers 16 after. */
export function endsInsidePacket(file: BoxFile): boolean {
  const tail = file.read({ start: Math.max(0, file.size - 2 * 204), end: file.size });
  const layouts = [
    { size: 188, last: 188 },
    { size: 192, last: 188 },
    { size: 204, last: 204 },
  ];
  return !layouts.some(({ size, last }) => tail.at(-last) === 0x47 && tail.at(-last - size) === 0x47);
}
