// What the coder's pictures and streams look like.
import { makePicture, type Picture } from '../../support/picture.js';
import { LEAST_LUMA_SIZE } from './tree.js';

/** As in JVET's tests, 8-bit pictures are shifted up and coded at 10 bits. */
export const BIT_DEPTH = 10;
export const PEAK = 2 ** BIT_DEPTH - 1;

export interface Header {
  readonly width: number;
  readonly height: number;
  readonly qp: number;
}

export const HEADER_BYTES = 5;

export const writeHeader = ({ width, height, qp }: Header): number[] => [
  width >> 8,
  width & 255,
  height >> 8,
  height & 255,
  qp,
];

export const parseHeader = (bytes: Uint8Array): Header => ({
  width: 256 * bytes[0] + bytes[1],
  height: 256 * bytes[2] + bytes[3],
  qp: bytes[4],
});

/** A coded picture is a whole number of the smallest blocks. */
export const codedSide = (side: number): number => LEAST_LUMA_SIZE * Math.ceil(side / LEAST_LUMA_SIZE);

/** The picture at the coder's bit depth, cropped or with its edges repeated. */
export function asCoded(picture: Picture, width = picture.width, height = picture.height): Picture {
  const shift = BIT_DEPTH - picture.bitDepth;
  return makePicture({ ...picture, width, height, bitDepth: BIT_DEPTH }, (index, x, y) => {
    const plane = picture.planes[index];
    return plane.samples[Math.min(y, plane.height - 1) * plane.width + Math.min(x, plane.width - 1)] << shift;
  });
}

export const cropped = (picture: Picture, { width, height }: Header): Picture =>
  picture.width === width && picture.height === height ? picture : asCoded(picture, width, height);

export const emptyPicture = ({ width, height }: Header): Picture =>
  makePicture({ width: codedSide(width), height: codedSide(height), bitDepth: BIT_DEPTH, fullRange: false }, () => 0);

/** HEVC's chroma QPs for luma QPs from 30 to 43. */
const CHROMA_QPS = [29, 30, 31, 32, 33, 33, 34, 34, 35, 35, 36, 36, 37, 37];

export const chromaQp = (qp: number): number => (qp < 30 ? qp : (CHROMA_QPS[qp - 30] ?? qp - 6));

/** The squared error that a bit is worth, as the reference encoders have it for intra pictures. */
export const lambdaOf = (qp: number): number => 0.57 * 2 ** ((qp - 12) / 3) * 4 ** (BIT_DEPTH - 8);
