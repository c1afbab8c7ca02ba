import { isEnabled } from '../../../model/sao/parser/golden.js';
import type { SaoParserSettings } from '../../../model/sao/parser/settings.js';
import { COMPONENT_COUNT, MERGES } from '../../../model/sao/parser/tables.js';
import { BLOCK_OFF, neighboursOf, parsePatentCtu, writePatentCtu } from '../../../model/sao/patent/ctu.js';
import type { PatentCtu, PatentScope } from '../../../model/sao/patent/ctu.js';
import type { PatentBlock } from '../../../model/sao/patent/syntax.js';
import { offsetsOf, patentTypes, withOffsets } from '../../../model/sao/patent/types.js';
import { offsetLimit } from '../../../model/sao/tables.js';
import { times } from '../../../support/arrays.js';
import type { Random } from '../../../support/random.js';
import { traceParse } from '../../cabac/parser-protocol.js';
import type { PictureCtu } from '../../records/picture.js';
import { metBy, type Conditions } from '../corners.js';
import { parameterItem } from '../items.js';
import { endsWith, patentFormat, patentPicture, typeConditions } from '../patent.js';
import { ctuFlags } from './cases.js';
import type { ParserJob } from './jobs.js';
import type { BenchCtu } from './stimulus.js';

type Outcome = PatentCtu & { readonly scope: PatentScope };

export function patentConditions(settings: SaoParserSettings): Conditions<Outcome> {
  const limit = offsetLimit(settings.bitDepth);
  const parsed =
    (holds: (parameters: PatentBlock['parameters']) => boolean) =>
    ({ blocks }: Outcome): boolean =>
      blocks.some(({ merge, parameters }) => merge === 'none' && holds(parameters));
  const mergesUp = ({ blocks }: Outcome): boolean => blocks.some(({ merge }) => merge === 'up');
  const types = Object.entries(typeConditions(patentFormat(settings)));
  return {
    ...Object.fromEntries(types.map(([name, holds]) => [name, parsed(holds)])),
    'each component from another place': ({ blocks }) => new Set(blocks.map(({ merge }) => merge)).size === 3,
    'merge up after declining left': (ctu) => mergesUp(ctu) && ctu.scope.left !== undefined,
    'merge up with no left CTU': (ctu) => mergesUp(ctu) && ctu.scope.left === undefined,
    'luma alone': ({ scope }) => scope.lumaEnabled && !scope.chromaEnabled,
    'chroma alone': ({ scope }) => !scope.lumaEnabled && scope.chromaEnabled,
    'no syntax': ({ scope }) => !scope.lumaEnabled && !scope.chromaEnabled,
    'last offset zero': parsed((own) => endsWith(own, 0)),
    'last offset at the limit': parsed((own) => endsWith(own, -limit)),
    'offset above the limit in luma': ({ error, blocks, scope }) =>
      error && scope.lumaEnabled && blocks[0] === BLOCK_OFF,
    'offset above the limit after a good component': ({ error, blocks }) =>
      error && blocks[0].parameters.type !== 'off',
  };
}

/** What the model makes of these bins. */
export function patentJob(
  column: number,
  scope: PatentScope,
  bins: readonly number[],
  settings: SaoParserSettings,
): ParserJob & PatentCtu {
  const { result, ...trace } = traceParse((read) => parsePatentCtu(scope, read), bins);
  return {
    ...trace,
    ...result,
    item: { column, ...ctuFlags(scope) },
    results: (error) =>
      result.blocks.map(({ merge, parameters }, component) => ({
        ...parameterItem(parameters),
        ...{ component, merge: MERGES.indexOf(merge), error: error || result.error },
      })),
    corners: metBy(patentConditions(settings), { ...result, scope }),
  };
}

const binsOf = (scope: PatentScope, blocks: readonly PatentBlock[]): number[] =>
  writePatentCtu(scope, blocks).map(({ bin }) => bin);

function randomBlock(scope: PatentScope, component: number, random: Random): PatentBlock {
  if (!isEnabled(scope, component)) return BLOCK_OFF;
  for (const merge of ['left', 'up'] as const) {
    const parameters = neighboursOf(scope, component)[merge];
    if (parameters && random.chance(0.3)) return { merge, parameters };
  }
  const [type, limit] = [random.pick(patentTypes(scope)), offsetLimit(scope.bitDepth)];
  const zeros = random.pick([0, 0.5, 0.9]);
  const offset = (): number => random.pick([-1, 1]) * random.pick([limit, 1, random.int(1, 3), random.int(1, limit)]);
  const offsets = offsetsOf(type).map(() => (random.chance(zeros) ? 0 : offset()));
  return { merge: 'none', parameters: withOffsets(type, offsets) };
}

/** The bins up to some offset of one component, whose code then runs on too long. A CTU without offsets stays good. */
function overrunBins(scope: PatentScope, blocks: readonly PatentBlock[], random: Random): number[] {
  const component = random.int(0, COMPONENT_COUNT - 1);
  const { merge, parameters } = blocks[component];
  const offsets = offsetsOf(parameters);
  if (merge !== 'none' || offsets.length === 0) return binsOf(scope, blocks);
  const kept = random.edgy(0, offsets.length - 1);
  const cut = withOffsets(
    parameters,
    offsets.map((offset, slot) => (slot < kept ? offset : 0)),
  );
  const good = binsOf(scope, [...blocks.slice(0, component), { merge, parameters: cut }]).slice(
    0,
    kept - offsets.length,
  );
  return [...good, 1, random.int(0, 1), ...times(offsetLimit(scope.bitDepth), () => 1)];
}

/** Gives a tile's CTUs parameters in the patent's syntax. Their places, slices and availabilities stay. */
export function patentTile(tile: readonly BenchCtu[], settings: SaoParserSettings, random: Random): ParserJob[] {
  const row: PatentBlock['parameters'][][] = [];
  return tile.map(({ column, scope: own }) => {
    const scope = { ...own, ...patentFormat(settings), left: own.left && row[column - 1], up: own.up && row[column] };
    const blocks = times(COMPONENT_COUNT, (component) => randomBlock(scope, component, random));
    const bins = random.chance(0.15) ? overrunBins(scope, blocks, random) : binsOf(scope, blocks);
    const job = patentJob(column, scope, bins, settings);
    row[column] = job.blocks.map(({ parameters }) => parameters);
    return job;
  });
}

/** For a picture's CTUs, in order. */
export function patentPictureJobs(settings: SaoParserSettings): (ctu: PictureCtu) => ParserJob {
  const format = patentFormat(settings);
  const estimate = patentPicture(format);
  return (ctu) => {
    const blocks = estimate(ctu);
    const [left, up] = (['left', 'up'] as const).map(
      (side) => blocks[0][side] && blocks.flatMap((own) => own[side] ?? []),
    );
    const scope = { ...format, lumaEnabled: true, chromaEnabled: true, left, up };
    return patentJob(ctu.column, scope, binsOf(scope, blocks), settings);
  };
}
