import { PNG } from 'pngjs';
import { total } from './arrays.js';
import { paint, type ColourPicture } from './colour.js';

const GAP = 8;

/** An image of pictures of one height, with a white gap between each two. */
export function pngOf(...pictures: readonly ColourPicture[]): Buffer {
  const steps = pictures.map(({ planes }) => planes[0].width + GAP);
  const png = new PNG({ width: total(steps) - GAP, height: pictures[0].planes[0].height });
  png.data.fill(255);
  pictures.forEach((picture, index) => paint(png, picture, total(steps.slice(0, index))));
  return PNG.sync.write(png, { colorType: 2, deflateLevel: 6, filterType: 4 });
}
