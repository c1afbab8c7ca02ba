// How fast `decode` is, beside FFmpeg. $INTRA_CLIP names a VVC byte stream that has only intra pictures.
import { createReadStream, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { START_CODE } from '../model/bitstream/nal-units.js';
import { randomVvcPicture } from '../model/bitstream/random/vvc-picture.js';
import { readStream } from '../model/bitstream/stream.js';
import type { DecodeReport } from '../sim/decode.js';
import { total } from '../support/arrays.js';
import { withScratchFolder } from '../support/cache.js';
import { packagePath } from '../support/paths.js';
import { Random } from '../support/random.js';
import { markdownTable, type Cell } from '../support/tables.js';
import { runTool } from '../support/tools.js';
import { decodeInFfmpeg, measureCommand, quickestOf } from './usage.js';

const RUNS = 3;
const BUNDLED = 'vvc-coffee-ra-qp32.266';

const repeated = (bytes: Buffer, copies: number): Buffer => Buffer.concat(Array<Buffer>(copies).fill(bytes));

async function firstPictureOf(path: string): Promise<Buffer> {
  const parts: Buffer[] = [];
  for await (const { unit, slice } of readStream(createReadStream(path))) {
    if (slice?.picture === 1) break;
    parts.push(Buffer.of(0), START_CODE, unit.bytes);
  }
  return Buffer.concat(parts);
}

/** One slice, with every loop filter on. */
function eightK(chromaFormat: number): Buffer {
  const frame = { width: 7680, height: 4320, log2CtuSize: 7, chromaFormat, bitDepth: 10 };
  const on = [
    'pps_no_pic_partition_flag',
    'sps_sao_enabled_flag',
    'sao_luma_used_flag',
    'sao_chroma_used_flag',
    'sps_alf_enabled_flag',
    'alf_enabled_flag',
    'sps_cclm_enabled_flag',
  ];
  const off = ['pps_deblocking_filter_control_present_flag', 'sps_palette_enabled_flag', 'sps_act_enabled_flag'];
  const fields = Object.fromEntries([...on, ...off].map((name) => [name, Number(on.includes(name))]));
  return randomVvcPicture(new Random(1), frame, { fields });
}

export function decodingTable(): Promise<string> {
  return withScratchFolder(async (folder) => {
    const { INTRA_CLIP } = process.env;
    const streams = {
      ...(INTRA_CLIP && { [`\`${basename(INTRA_CLIP)}\`, 10 times`]: repeated(readFileSync(INTRA_CLIP), 10) }),
      [`The intra picture of \`${BUNDLED}\`, 500 times`]: repeated(
        await firstPictureOf(packagePath('vectors/streams', BUNDLED)),
        500,
      ),
      'A made-up picture of 7680x4320 in 4:2:0, 3 times': repeated(eightK(1), 3),
      'The same in 4:4:4': repeated(eightK(3), 3),
    };
    const hasVvc = /\bvvc\b/.test(await runTool('ffmpeg', ['-v', 'error', '-decoders']));
    const path = join(folder, 'clip.266');
    const rows: Cell[][] = [];
    for (const [name, bytes] of Object.entries(streams)) {
      writeFileSync(path, bytes);
      const [{ stdout, seconds, peakMegabytes }] = await quickestOf(RUNS, () =>
        measureCommand(['decode', path, '--json']),
      );
      const { pictures, interPictures } = JSON.parse(stdout) as DecodeReport;
      if (interPictures > 0) throw new Error(`${name}: FFmpeg would decode its inter pictures too`);
      const theirs = hasVvc ? (await quickestOf(RUNS, () => decodeInFfmpeg(path)))[0].seconds : undefined;
      const samples = total(pictures.map(({ width, height }) => width * height));
      rows.push([name, samples / seconds / 1e6, seconds, peakMegabytes, theirs, theirs && seconds / theirs]);
    }
    return markdownTable(
      ['Stream', 'Luma Msamples/s', 'Seconds', 'Peak memory, MB', 'FFmpeg, seconds', 'Times FFmpeg'],
      rows,
    );
  });
}
