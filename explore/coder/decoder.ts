// It shows that the encoder's bytes hold all that its reconstruction needs.
import { TERMINATE } from '../../model/cabac/context-tables.js';
import { ArithmeticDecoder } from '../../model/cabac/decoder/golden.js';
import type { CclmVariant } from '../../model/cclm/predictor/variants/typed-settings.js';
import type { Picture } from '../../support/picture.js';
import { BinReader } from './bins.js';
import type { Channel } from './channel.js';
import { chromaChannel } from './chroma.js';
import { cropped, emptyPicture, HEADER_BYTES, parseHeader } from './format.js';
import { LumaChannel } from './luma.js';
import { parseLevels, parseSplit } from './syntax.js';
import { reconstruct } from './transform.js';
import { liesWithin, quartersOf, rootsOf, writeSquare, type Square } from './tree.js';

function decodeLeaf(reader: BinReader, channel: Channel, square: Square): void {
  const modes = channel.modesOf(square);
  const mode = modes.parse(reader);
  let block: number[] | undefined;
  let levels: Int32Array | undefined;
  for (const component of channel.components) {
    block = modes.predict(mode, component, block);
    levels = parseLevels(reader, { component, size: square.size, afterLevels: levels !== undefined });
    if (levels) block = reconstruct(block, levels, square.size, channel.qp);
    writeSquare(channel.picture.planes[component], square, block);
  }
  channel.record?.(square, mode);
}

function decodeChannel(decoder: ArithmeticDecoder, channel: Channel): void {
  const reader = new BinReader(decoder, channel.qp);
  const plane = channel.picture.planes[channel.components[0]];
  const visit = (square: Square): void => {
    const isSplit = !liesWithin(square, plane) || (square.size > channel.leastSize && parseSplit(reader, square.size));
    if (isSplit) quartersOf(square, plane).forEach(visit);
    else decodeLeaf(reader, channel, square);
  };
  rootsOf(plane).forEach(visit);
  if (!reader.read(TERMINATE) || decoder.failed) throw new RangeError('the coded picture is damaged');
}

/** `cclm` is the encoder's variant, which a real stream would name in its parameter sets. */
export function decodePicture(bytes: Uint8Array, cclm?: CclmVariant): Picture {
  const header = parseHeader(bytes);
  const decoder = new ArithmeticDecoder(bytes.subarray(HEADER_BYTES));
  const luma = new LumaChannel(emptyPicture(header), header.qp);
  decodeChannel(decoder, luma);
  decoder.restart();
  const chroma = chromaChannel(luma, cclm);
  decodeChannel(decoder, chroma);
  return cropped(chroma.picture, header);
}
