// The three values that a decoded picture hash SEI can give for a plane.
import { createHash } from 'node:crypto';
import { times } from '../../support/arrays.js';
import { bytesOf, type Plane } from '../../support/plane.js';
import type { HashKind, PictureHash } from '../bitstream/vvc/headers/sei.js';

const CRC_POLYNOMIAL = 0x1021;
/** What each byte leaves behind as it is shifted out at the top. */
const CRC_STEPS = times(256, (byte) => {
  let crc = byte << 8;
  for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) & 0xffff) ^ (crc >> 15 ? CRC_POLYNOMIAL : 0);
  return crc;
});

function crcOf(bytes: Uint8Array): number {
  let crc = 0xffff;
  // Two bytes of zeros follow the data.
  for (let at = 0; at < bytes.length + 2; at++)
    crc = (((crc << 8) & 0xffff) | (at < bytes.length ? bytes[at] : 0)) ^ CRC_STEPS[crc >> 8];
  return crc;
}

function checksumOf({ samples, width, height }: Plane, bitDepth: number): number {
  let sum = 0;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const sample = samples[y * width + x];
      const mask = (x & 255) ^ (y & 255) ^ (x >> 8) ^ (y >> 8);
      sum = (sum + ((sample & 255) ^ mask) + (bitDepth > 8 ? (sample >> 8) ^ mask : 0)) | 0;
    }
  }
  return sum >>> 0;
}

/** In hexadecimal. */
export function hashOf(kind: HashKind, plane: Plane, bitDepth: number): string {
  if (kind === 'checksum') return checksumOf(plane, bitDepth).toString(16).padStart(8, '0');
  const bytes = bytesOf(plane, bitDepth);
  return kind === 'CRC' ? crcOf(bytes).toString(16).padStart(4, '0') : createHash('md5').update(bytes).digest('hex');
}

/** The components whose uncropped planes do not have their hash. */
export const differingPlanes = ({ kind, values }: PictureHash, planes: readonly Plane[], bitDepth: number): number[] =>
  values.flatMap((value, at) => (at < planes.length && hashOf(kind, planes[at], bitDepth) !== value ? at : []));
