// The little of an MP4 file's structure that FFmpeg does not report. The names are those of ISO/IEC 14496-12.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { InputError } from '../../../support/errors.js';
import { MEBIBYTE } from '../../../support/input.js';

const READ_LIMIT_MIB = 256;

export interface Box {
  readonly type: string;
  /** Of its content. In a file that is cut short, `end` may lie past the file's. */
  readonly start: number;
  readonly end: number;
  /** It states no size, and goes on to the end of the file. */
  readonly isOpenEnded?: boolean;
}

export class BoxFile {
  readonly size: number;
  private readonly handle: number;

  constructor(path: string) {
    this.handle = openSync(path, 'r');
    this.size = fstatSync(this.handle).size;
  }

  /** Fewer bytes come where the file ends early. */
  read({ start, end }: Pick<Box, 'start' | 'end'>): Buffer {
    const length = Math.max(0, Math.min(end, this.size) - start);
    if (length > READ_LIMIT_MIB * MEBIBYTE)
      throw new InputError(`the box or sample at byte ${start} is larger than the limit of ${READ_LIMIT_MIB} MiB`);
    const bytes = Buffer.alloc(length);
    return bytes.subarray(0, readSync(this.handle, bytes, 0, length, start));
  }

  /** The boxes in a box, after `skipped` bytes of its own fields; by default, those of the file. */
  boxesIn(parent: Pick<Box, 'start' | 'end'> = { start: 0, end: this.size }, skipped = 0): Box[] {
    const boxes: Box[] = [];
    for (let at = parent.start + skipped; at + 8 <= Math.min(parent.end, this.size);) {
      const header = this.read({ start: at, end: at + 16 });
      const stated = header.readUInt32BE(0);
      const isLarge = stated === 1 && header.length === 16;
      const start = at + (isLarge ? 16 : 8);
      const end = stated === 0 ? parent.end : at + (isLarge ? Number(header.readBigUInt64BE(8)) : stated);
      if (end < start) break;
      boxes.push({ type: header.toString('latin1', 4, 8), start, end, isOpenEnded: stated === 0 });
      at = end;
    }
    return boxes;
  }

  /** The first box at a path such as "mdia/minf". */
  find(parent: Box | undefined, path: string): Box | undefined {
    return path.split('/').reduce((box, name) => box && this.boxesIn(box).find(({ type }) => type === name), parent);
  }

  close(): void {
    closeSync(this.handle);
  }
}
