import type { SplitSettings } from '../model/cabac/split/settings.js';
import { ctuRegions } from '../model/cabac/split/trees.js';
import { quantise } from '../model/bitstream/hevc/pcm.js';
import type { EstimatorSettings } from '../model/sao/estimator/settings.js';
import type { Settings } from '../rtl-gen/block.js';
import type { Case, Target } from '../sim/engine/check/bench.js';
import { splitCase } from '../sim/cabac/split/cases.js';
import { asCoded } from '../explore/coder/format.js';
import { total } from '../support/arrays.js';
import { pictureTrees, REPORT_QPS } from '../explore/split/report.js';
import { withChains } from '../sim/cabac/split/stimulus.js';
import { addCounts } from '../sim/engine/regression/report.js';
import { runRegression } from '../sim/run.js';
import { ctbsOf, withOriginals } from '../sim/sao/picture.js';
import { estimatorCase } from '../sim/sao/estimator/bench.js';
import { packagePath } from '../support/paths.js';
import { BUNDLED_PICTURES, readPicture } from '../support/picture.js';
import { buildDesign } from '../rtl-gen/design.js';
import { measureAsic, type AsicFigures } from '../synth/asic.js';
import type { RamStyle } from '../synth/netlists.js';
import { readLiberty } from '../synth/liberty/library.js';

const SLICE_CLIP = packagePath('vectors/streams/vvc-coffee-ra-qp32.266');
const CTU_SIZE = 64;
const KEPT_BITS = 6;
const LAMBDA = 30;

/** One case, as the bench lets the design drain between some cases. */
function estimatorTraffic(settings: Settings): Case[] {
  const original = asCoded(readPicture(BUNDLED_PICTURES.astronaut));
  const coded = quantise(original, KEPT_BITS);
  const limits = { ...original, ctuSize: CTU_SIZE, minQtSize: CTU_SIZE, maxMttSize: 0, maxMttDepth: 0 };
  const ctus = ctuRegions(limits).map((region) => {
    const components = withOriginals(ctbsOf(coded, region, []), original, LAMBDA);
    return estimatorCase(components, settings as EstimatorSettings);
  });
  const joined = (side: 'inputs' | 'expected'): Case['inputs'] =>
    Object.fromEntries(Object.keys(ctus[0][side]).map((stream) => [stream, ctus.flatMap((ctu) => ctu[side][stream])]));
  return [{ inputs: joined('inputs'), expected: joined('expected'), units: total(ctus.map(({ units }) => units)) }];
}

function splitTraffic(settings: Settings): Case[] {
  const picture = readPicture(BUNDLED_PICTURES.astronaut);
  const own = settings as SplitSettings;
  const nodesAt = (qp: number): ReturnType<typeof withChains> =>
    withChains([...pictureTrees(picture, qp)].flat(), own, () => true);
  return REPORT_QPS.map((qp) => splitCase(nodesAt(qp), own));
}

/** Whole pictures, for the blocks whose records are missing or are not in decoding order. */
const PICTURE_TRAFFIC: Readonly<Record<string, ((settings: Settings) => Case[]) | undefined>> = {
  'sao-estimator': estimatorTraffic,
  'cabac-split': splitTraffic,
};

interface Rate {
  readonly perCycle: number;
  /** Where the units are bins. */
  readonly contextBinsPerCycle?: number;
}

export type Speed = AsicFigures & Rate;

/** Units a cycle without stalls: on a picture or a clip, else on the sample records that fit, else on random stimulus. */
async function measureRate({ bench, settings }: Target): Promise<Rate> {
  const traffic = PICTURE_TRAFFIC[bench.block.name];
  const target = { bench: traffic ? { ...bench, random: traffic, vectors: [] } : bench, settings };
  const vectors = bench.block.name === 'cabac-slice' ? [SLICE_CLIP] : undefined;
  const [{ jobs, passed, block }] = await runRegression([target], { seed: 1, stalls: false, noRigs: true, vectors });
  if (!passed) throw new Error(`${block} does not match its model`);
  const recorded = jobs.filter(({ stimulus }) => stimulus === 'vectors');
  const { units, cycles, contextBins } = addCounts(recorded.length > 0 ? recorded : jobs, ['contextBins']);
  return { perCycle: units / cycles, contextBinsPerCycle: contextBins ? contextBins / cycles : undefined };
}

export async function measureSpeed(target: Target, ram: RamStyle): Promise<Speed> {
  const rate = await measureRate(target);
  return {
    ...(await measureAsic(buildDesign(target.bench.block, target.settings), await readLiberty(), ram)),
    ...rate,
  };
}
