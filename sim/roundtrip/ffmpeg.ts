import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withScratchFolder } from '../../support/cache.js';
import { frameBytes } from '../../support/picture-format.js';
import { PLANE_NAMES, unpackFrame, type Picture } from '../../support/picture.js';
import { tryTool } from '../../support/tools.js';

function firstDifference(decoded: Picture, expected: Picture): string | undefined {
  for (const [plane, { samples, width }] of expected.planes.entries()) {
    const theirs = decoded.planes[plane].samples;
    const at = samples.findIndex((sample, index) => sample !== theirs[index]);
    if (at < 0) continue;
    const place = `${PLANE_NAMES[plane]} at x=${at % width}, y=${Math.floor(at / width)}`;
    return `${place} is ${theirs[at]} from FFmpeg and ${samples[at]} from the RTL`;
  }
  return undefined;
}

/** Decodes an HEVC stream, and says how the result differs from `expected`, if it does. A warning is a difference. */
export function checkWithFfmpeg(stream: Uint8Array, expected: Picture): Promise<string | undefined> {
  return withScratchFolder(async (cwd) => {
    writeFileSync(join(cwd, 'in.hevc'), stream);
    // The format probe warns if it stops before the stream's end, as it does after 5 MB by default.
    const input = `-probesize ${2 * stream.length + 4096} -f hevc -i in.hevc`;
    const args = `-v warning -nostdin -err_detect explode ${input} -f rawvideo out.yuv`.split(' ');
    const { status, stderr } = await tryTool('ffmpeg', args, { cwd });
    const complaint = stderr.split('\n').find((line) => line.startsWith('[hevc'));
    if (status !== 0 || complaint) return `FFmpeg says: ${complaint ?? stderr.trim()}`;
    const bytes = existsSync(join(cwd, 'out.yuv')) ? readFileSync(join(cwd, 'out.yuv')) : Buffer.alloc(0);
    if (bytes.length !== frameBytes(expected)) return `FFmpeg gave ${bytes.length} bytes, not ${frameBytes(expected)}`;
    return firstDifference(unpackFrame(bytes, expected), expected);
  });
}
