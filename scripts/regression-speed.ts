// How fast regressions run, beside an earlier commit of this repository. $CLIP names an HEVC byte stream to run.
import { copyFileSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { withScratchFolder } from '../support/cache.js';
import { packagePath } from '../support/paths.js';
import { BUNDLED_PICTURES } from '../support/picture.js';
import { formatCell, markdownTable, type Cell } from '../support/tables.js';
import { runTool } from '../support/tools.js';
import { measureCommand, quickestOf, type Usage } from './usage.js';

const BASELINE = '9be2be3';
const RUNS = 3;
const SMALL_CLIP = 'hevc-cat-slices-ctu32.hevc';
const SMALL_CLIPS = 200;
/** Without $CLIP, this one is joined to itself. */
const FALLBACK_CLIP = 'hevc-coffee-ra-qp32.hevc';
const FALLBACK_COPIES = 60;
/** Sixteen noisy copies of a photograph, as one slice of 7680x4320. */
const EIGHT_K = 'scale=1920:1080,noise=alls=6:allf=u,loop=15:1,tile=4x4';

const bundled = (name: string): string => packagePath('vectors/streams', name);
const shareInNode = ({ nodeSeconds, cpuSeconds }: Usage): string => `${Math.round((100 * nodeSeconds) / cpuSeconds)}%`;

function joined(path: string, clip: string, copies: number): string {
  writeFileSync(path, Buffer.concat(Array<Buffer>(copies).fill(readFileSync(clip))));
  return path;
}

async function checkOutBaseline(folder: string): Promise<string> {
  const archive = join(folder, 'baseline.tar');
  const checkout = join(folder, 'baseline');
  await runTool('git', ['archive', '--prefix=baseline/', '--output', archive, BASELINE], { cwd: packagePath() });
  await runTool('tar', ['-xf', archive], { cwd: folder });
  symlinkSync(packagePath('node_modules'), join(checkout, 'node_modules'));
  return checkout;
}

/** A short run builds the simulator first. */
async function measureSim(
  block: string,
  input: string,
  more: string[] = [],
  checkout?: string,
): Promise<() => Promise<Usage>> {
  const args = ['sim', block, '--vectors', input, ...more];
  await measureCommand(checkout ? args : [...args, '--until', '1'], checkout);
  return () => measureCommand(args, checkout);
}

async function speedRows(clip: string, baseline: string): Promise<Cell[][]> {
  const rows: Cell[][] = [];
  const compare = async (work: string, runs: number, ...sides: (() => Promise<Usage>)[]): Promise<void> => {
    const [before, now] = await quickestOf(runs, ...sides);
    rows.push([work, before.seconds, now.seconds, before.seconds / now.seconds, shareInNode(now), now.peakMegabytes]);
  };
  for (const [block, ...more] of [
    ['cabac-core'],
    ['cabac-decoder'],
    ['cabac-encoder'],
    ['sao-filter', '--sao-pictures', '40'],
  ]) {
    const sides = [await measureSim(block, clip, more, baseline), await measureSim(block, clip, more)];
    await compare(`\`${[block, ...more].join(' ')}\``, RUNS, ...sides);
  }
  await compare(
    'Start-up: `list`',
    3 * RUNS,
    ...[baseline, undefined].map((own) => () => measureCommand(['list'], own)),
  );
  return rows;
}

async function smallClipRows(folder: string): Promise<Cell[][]> {
  const clips = join(folder, 'clips');
  mkdirSync(clips);
  for (let at = 0; at < SMALL_CLIPS; at++) copyFileSync(bundled(SMALL_CLIP), join(clips, `${at}.hevc`));
  const whole = joined(join(folder, 'joined.hevc'), bundled(SMALL_CLIP), SMALL_CLIPS);
  const rows: Cell[][] = [];
  for (const block of ['cabac-core', 'cabac-decoder']) {
    const [apart, together] = await quickestOf(2, await measureSim(block, clips), await measureSim(block, whole));
    rows.push([`\`${block}\``, apart.seconds, together.seconds, apart.seconds / together.seconds]);
  }
  return rows;
}

async function memoryRows(folder: string, clip: string): Promise<Cell[][]> {
  const picture = join(folder, '8k.hevc');
  const encode = ['-c:v', 'libx265', '-preset', 'veryfast', '-x265-params', 'qp=25:wpp=0:log-level=0'];
  const source = ['-v', 'error', '-nostdin', '-i', BUNDLED_PICTURES.astronaut];
  await runTool('ffmpeg', [...source, '-vf', EIGHT_K, '-frames:v', '1', ...encode, picture]);
  const rows: Cell[][] = [];
  for (const [block, input, name] of [
    ['cabac-core', joined(join(folder, 'long.hevc'), clip, 10), 'The clip, ten times over'],
    ['cabac-core', picture, 'One intra picture of 7680x4320, in one slice'],
    ['sao-filter', picture, 'The same picture'],
  ]) {
    const { stdout, seconds, peakMegabytes } = await measureCommand(['sim', block, '--vectors', input, '--json']);
    const { units, unit } = JSON.parse(stdout) as { units: number; unit: string };
    rows.push([`\`${block}\``, name, `${formatCell(units)} ${unit}`, seconds, peakMegabytes]);
  }
  return rows;
}

export function regressionTables(): Promise<string> {
  return withScratchFolder(async (folder) => {
    const { CLIP } = process.env;
    const clip = CLIP ? resolve(CLIP) : joined(join(folder, 'clip.hevc'), bundled(FALLBACK_CLIP), FALLBACK_COPIES);
    const name = CLIP ? `\`${basename(clip)}\`` : `\`${FALLBACK_CLIP}\`, joined to itself ${FALLBACK_COPIES} times`;
    const { bins } = JSON.parse((await measureCommand(['trace', clip, '--json'])).stdout) as { bins: number };
    const speed = ['Work', `Seconds at ${BASELINE}`, 'Seconds', 'Times as fast', 'CPU time in Node', 'Peak memory, MB'];
    const small = [`${SMALL_CLIPS} copies of \`${SMALL_CLIP}\``, 'Seconds, in a folder', 'Seconds, joined', 'Ratio'];
    return [
      `The clip is ${name}, with ${formatCell(bins)} bins. The machine has ${availableParallelism()} cores of an ${cpus()[0].model}.`,
      markdownTable(speed, await speedRows(clip, await checkOutBaseline(folder))),
      markdownTable(small, await smallClipRows(folder)),
      markdownTable(['Block', 'Input', 'Checked', 'Seconds', 'Peak memory, MB'], await memoryRows(folder, clip)),
    ].join('\n\n');
  });
}
