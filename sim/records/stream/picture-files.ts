// Decoded pictures as Y4M, raw planes or PNG.
import { extname } from 'node:path';
import { CHROMA_FORMATS } from '../../../model/bitstream/slice.js';
import { crop } from '../../../model/picture/cropping.js';
import type { DecodedPicture } from '../../../model/picture/decoder.js';
import { InputError } from '../../../support/errors.js';
import type { Drafts } from '../../../support/output.js';
import { bytesOf, type Plane } from '../../../support/plane.js';

const KINDS: Readonly<Record<string, 'y4m' | 'raw' | 'png' | undefined>> = {
  '.y4m': 'y4m',
  '.yuv': 'raw',
  '.raw': 'raw',
  '.png': 'png',
};
/** In the name of a PNG file, it stands for the picture's number. */
const NUMBER = '%d';

/** A Y4M file has to state a rate, and the intra pictures of a stream have none. */
function y4mHeader([{ width, height }]: readonly Plane[], { layout }: DecodedPicture<unknown>): string {
  const { chromaFormat, bitDepth } = layout.format;
  const sampling = chromaFormat === 0 ? 'mono' : CHROMA_FORMATS[chromaFormat].replaceAll(':', '');
  const depth = bitDepth === 8 ? '' : `${chromaFormat === 0 ? '' : 'p'}${bitDepth}`;
  const range = layout.sps.colours?.fullRange ? ' XCOLORRANGE=FULL' : '';
  return `YUV4MPEG2 W${width} H${height} F25:1 C${sampling}${depth}${range}`;
}

/** Takes pictures in decoding order, and crops them. */
export class PictureFiles {
  private readonly kind: 'y4m' | 'raw' | 'png';
  /** The format of the first picture. */
  private header: string | undefined;

  constructor(
    private readonly path: string,
    private readonly drafts: Drafts,
    private readonly warn: (message: string) => void,
  ) {
    const kind = KINDS[extname(path).toLowerCase()];
    if (!kind) throw new InputError(`${path}: the name must end in one of ${Object.keys(KINDS).join(', ')}`);
    this.kind = kind;
  }

  async add(picture: DecodedPicture<unknown>): Promise<void> {
    const planes = crop(picture.planes, picture.layout);
    const header = y4mHeader(planes, picture);
    if (this.kind === 'png') await this.addImage(planes, picture);
    else this.addFrame(planes, picture, header);
    this.header ??= header;
  }

  private addFrame(planes: readonly Plane[], { picture, layout }: DecodedPicture<unknown>, header: string): void {
    const { path, drafts } = this;
    const isY4m = this.kind === 'y4m';
    if (this.header === undefined) drafts.write(path, isY4m ? `${header}\n` : '');
    else if (header !== this.header && !isY4m) this.warn(`${path}: its pictures are not all of one size and format`);
    else if (header !== this.header)
      throw new InputError(
        `${path}: Y4M has one size and format, and picture ${picture} changes it; write .yuv or .png`,
      );
    if (isY4m) drafts.append(path, 'FRAME\n');
    for (const plane of planes) drafts.append(path, bytesOf(plane, layout.format.bitDepth));
  }

  private async addImage(planes: readonly Plane[], { picture, layout }: DecodedPicture<unknown>): Promise<void> {
    const { path } = this;
    if (this.header !== undefined && !path.includes(NUMBER))
      return this.warn(`${path}: has only the first picture; put ${NUMBER} in the name to get a file for each`);
    const { pngOf } = await import('../../../support/png.js');
    const image = pngOf({ planes, bitDepth: layout.format.bitDepth, fullRange: false, ...layout.sps.colours });
    this.drafts.write(path.replaceAll(NUMBER, String(picture)), image);
  }
}
