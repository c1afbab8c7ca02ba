// Holds the decoder to FFmpeg on pictures of random syntax, for the rules that no conformance stream at hand reaches.
// Usage: check-decoder.ts [LAST SEED [FIRST SEED]], with FFmpeg 9 or later on PATH.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pictureHashUnit, randomVvcPicture } from '../model/bitstream/random/vvc-picture.js';
import { HASH_KINDS, type PictureHash } from '../model/bitstream/vvc/headers/sei.js';
import { crop } from '../model/picture/cropping.js';
import { IntraDecoder, type DecodedPicture } from '../model/picture/decoder.js';
import { hashOf } from '../model/picture/picture-hash.js';
import { intraPictures } from '../sim/records/stream/intra-pictures.js';
import { withScratchFolder } from '../support/cache.js';
import { bytesOf } from '../support/plane.js';
import { Random } from '../support/random.js';
import { tryTool } from '../support/tools.js';

/** It keeps clear of what FFmpeg 9 refuses, or decodes otherwise than the standard. */
function madeUpPicture(random: Random): Buffer {
  const log2CtuSize = random.int(5, 7);
  const side = (ctus: number): number => (ctus << log2CtuSize) - 8 * random.int(0, 2);
  const copiesBlocks = random.chance(0.25);
  const acrossSlices = random.int(0, 1);
  const hasUnitOffsets = random.int(0, 1);
  const frame = {
    width: side(random.int(2, 3) << (7 - log2CtuSize)),
    height: side(copiesBlocks ? 1 : random.int(2, 3)),
    log2CtuSize,
    chromaFormat: random.pick([0, 1, 1, 2, 3, 3]),
    bitDepth: random.pick([8, 10]),
  };
  const smallerThanSps = {
    sps_ref_pic_resampling_enabled_flag: 1,
    sps_res_change_in_clvs_allowed_flag: 1,
    sps_pic_width_max_in_luma_samples: frame.width + 8,
    sps_virtual_boundaries_present_flag: 0,
    pps_conformance_window_flag: random.int(0, 1),
    pps_conf_win_left_offset: 2,
    pps_conf_win_bottom_offset: 3,
  };
  const fields = {
    ...(random.chance(0.15) && smallerThanSps),
    // A random vector may point at what is not decoded yet. Decoders agree on that only in a first row of CTUs.
    ...(copiesBlocks && { sps_ibc_enabled_flag: 1, pps_no_pic_partition_flag: 1 }),
    // FFmpeg lacks ALF's rules for the corners of raster slices.
    pps_loop_filter_across_slices_enabled_flag: acrossSlices,
    ...(!acrossSlices && { sh_num_tiles_in_slice_minus1: 0 }),
    // It scales chroma before the colour transform, and not after it.
    [random.pick(['sps_act_enabled_flag', 'ph_chroma_residual_scale_flag'])]: 0,
    // It cannot read a picture header that turns deblocking on against the PPS.
    [random.pick(['pps_deblocking_filter_disabled_flag', 'pps_dbf_info_in_ph_flag'])]: 0,
    pps_cu_chroma_qp_offset_list_enabled_flag: hasUnitOffsets,
  };
  // It looks for a chroma offset in a palette without escapes.
  return randomVvcPicture(random, frame, { fields, bins: { palette_escape_val_present_flag: hasUnitOffsets || 0.5 } });
}

async function decodeInModel(path: string): Promise<DecodedPicture<unknown>> {
  for await (const decoded of intraPictures(path, new IntraDecoder(() => undefined), () => true, {}))
    if ('planes' in decoded) return decoded;
  throw new Error('the made-up picture is not whole');
}

/** FFmpeg must give the same cropped planes, and accept our hash of the uncropped ones, unless `spoil` changes that. */
function problemOf(seed: number, spoil = (hash: PictureHash): PictureHash => hash): Promise<string> {
  return withScratchFolder(async (folder) => {
    const path = join(folder, 'picture.266');
    const raw = join(folder, 'picture.yuv');
    const stream = madeUpPicture(new Random(seed));
    writeFileSync(path, stream);
    const { planes, layout } = await decodeInModel(path);
    const { bitDepth } = layout.format;
    const kind = HASH_KINDS[seed % HASH_KINDS.length];
    const hash = spoil({ kind, values: planes.map((plane) => hashOf(kind, plane, bitDepth)) });
    writeFileSync(path, Buffer.concat([stream, pictureHashUnit(hash)]));
    const reading = '-v error -cpuflags 0 -flags unaligned -err_detect crccheck+explode -f vvc'.split(' ');
    const { stderr } = await tryTool('ffmpeg', [...reading, '-i', path, '-f', 'rawvideo', raw]);
    const ours = Buffer.concat(crop(planes, layout).map((plane) => bytesOf(plane, bitDepth)));
    return stderr.trim() || (ours.equals(readFileSync(raw)) ? '' : 'the samples differ');
  });
}

const [last = 150, first = 1] = process.argv.slice(2).map(Number);
let wrong = 0;
for (let seed = first; seed <= last; seed++) {
  const problem = await problemOf(seed);
  if (problem) console.error(`seed ${seed}: ${problem}`);
  wrong += Number(problem !== '');
}
console.log(`${last - first + 1 - wrong} of ${last - first + 1} made-up pictures decode as in FFmpeg`);

// The check has to be able to fail.
const zeroed = ({ kind, values }: PictureHash): PictureHash => ({
  kind,
  values: values.map((own) => own.replace(/./g, '0')),
});
for (const [seed, kind] of HASH_KINDS.entries())
  if (!(await problemOf(seed, zeroed))) throw new Error(`FFmpeg accepts a wrong ${kind}, so it is no judge of one`);
if (wrong > 0) process.exitCode = 1;
