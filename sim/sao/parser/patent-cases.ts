import type { SaoParserSettings } from '../../../model/sao/parser/settings.js';
import { MERGES } from '../../../model/sao/parser/tables.js';
import { parsePatentCtu, uncheckedBins, walkCtu } from '../../../model/sao/patent/ctu.js';
import type { PatentCtu, PatentScope } from '../../../model/sao/patent/ctu.js';
import { MERGE_RULES, mergeList, type Block, type Candidates } from '../../../model/sao/patent/merges.js';
import { offsetsOf, patentTypes, withOffsets, type PatentParameters } from '../../../model/sao/patent/parameters.js';
import { settingsOf } from '../../../model/sao/patent/settings.js';
import { groupsOf, variantsOf } from '../../../model/sao/settings.js';
import { offsetLimit } from '../../../model/sao/tables.js';
import type { Random } from '../../../support/random.js';
import { traceParse } from '../../cabac/parser-protocol.js';
import type { PictureCtu } from '../../records/picture.js';
import { metBy, type Conditions } from '../corners.js';
import { parameterItem } from '../items.js';
import { endsWith, patentFormat, patentPicture, typeConditions } from '../patent.js';
import { ctuFlags } from './cases.js';
import type { ParserJob } from './jobs.js';
import { takeBins } from './patent-bins.js';
import type { BenchCtu } from './stimulus.js';

const MERGE_CODES = [...MERGES, 'luma'];

type Outcome = PatentCtu & { readonly scope: PatentScope };

export function patentConditions(settings: SaoParserSettings): Conditions<Outcome> {
  const limit = offsetLimit(settings.bitDepth);
  const parsed =
    (holds: (parameters: PatentParameters) => boolean) =>
    ({ blocks }: Outcome): boolean =>
      blocks.some(({ merge, parameters }) => merge === 'none' && holds(parameters));
  const mergesUp = ({ blocks }: Outcome): boolean => blocks.some(({ merge }) => merge === 'up');
  const types = Object.entries(typeConditions(patentFormat(settings)));
  const severalBlocks = groupsOf(settings).length > 1;
  return {
    ...Object.fromEntries(types.map(([name, holds]) => [name, parsed(holds)])),
    'merge left': ({ blocks }) => blocks.some(({ merge }) => merge === 'left'),
    'blocks merge with different sides':
      severalBlocks &&
      (({ blocks }) => blocks.some(({ merge }) => merge === 'left') && blocks.some(({ merge }) => merge === 'up')),
    'merge with luma that merged left':
      variantsOf(settings).lumaCandidate && (({ blocks }) => blocks[0].merge === 'left' && blocks[2].merge === 'luma'),
    'merge up after declining left': (ctu) => mergesUp(ctu) && ctu.scope.left !== undefined,
    'merge up with no left CTU': (ctu) => mergesUp(ctu) && ctu.scope.left === undefined,
    'luma alone': ({ scope }) => scope.lumaEnabled && !scope.chromaEnabled,
    'chroma alone': ({ scope }) => !scope.lumaEnabled && scope.chromaEnabled,
    'no syntax': ({ scope }) => !scope.lumaEnabled && !scope.chromaEnabled,
    'last offset zero': parsed((own) => endsWith(own, 0)),
    'last offset at the limit': parsed((own) => endsWith(own, -limit)),
    'offset above the limit in luma': ({ error, blocks, scope }) =>
      error && scope.lumaEnabled && blocks[0].parameters.type === 'off',
    'offset above the limit after a good component':
      severalBlocks && (({ error, blocks }) => error && blocks[0].parameters.type !== 'off'),
  };
}

/** The bins of these blocks, and what the model reads from them. */
function patentJob(
  column: number,
  scope: PatentScope,
  blocks: readonly Block[],
  settings: SaoParserSettings,
): ParserJob & PatentCtu {
  const written = uncheckedBins(scope, blocks).map(({ bin }) => bin);
  const { parse, ops, bins } = traceParse((read) => takeBins(scope, read), written);
  const { result } = traceParse((read) => parsePatentCtu(scope, read), written);
  return {
    ...{ parse, ops, bins, ...result },
    item: { column, ...ctuFlags(scope) },
    results: (error) =>
      result.blocks.map(({ merge, parameters }, component) => ({
        ...parameterItem(parameters),
        ...{ component, error: error || result.error },
        merge: result.error && parameters.type === 'off' ? undefined : MERGE_CODES.indexOf(merge),
      })),
    corners: metBy(patentConditions(settings), { ...result, scope }),
  };
}

/** Now and then one offset is just above the limit, or so far above that its code runs on too long. */
function randomOffsets(type: PatentParameters, limit: number, random: Random): PatentParameters {
  const zeros = random.pick([0, 0.5, 0.9]);
  const { length } = offsetsOf(type);
  const faulty = length > 0 && random.chance(0.08) ? random.edgy(0, length - 1) : undefined;
  const magnitude = (slot: number): number =>
    random.pick(
      slot === faulty ? [limit + 1, 2 * limit + 1, 3 * limit + 1] : [limit, 1, random.int(1, 3), random.int(1, limit)],
    );
  const offsets = offsetsOf(type).map((_, slot) =>
    slot !== faulty && random.chance(zeros) ? 0 : random.pick([-1, 1]) * magnitude(slot),
  );
  return withOffsets(type, offsets);
}

function randomBlock(scope: PatentScope, candidates: Candidates, random: Random): Block {
  const settings = settingsOf(scope);
  const limit = offsetLimit(scope.bitDepth);
  // A candidate's type makes it likely that the candidate suits.
  const likely = random.chance(0.5) ? random.pick([candidates.luma, candidates.left, candidates.up]) : undefined;
  const own = randomOffsets(likely ?? random.pick(patentTypes(scope)), limit, random);
  const source = mergeList(settings, candidates, own).find(() => random.chance(0.3));
  if (!source) return { merge: 'none', parameters: own };
  const { side: merge, parameters: theirs } = source;
  const { copiesType, copiesOffsets } = MERGE_RULES[settings.merge];
  const type = copiesType ? theirs : own;
  return {
    merge,
    parameters: copiesOffsets ? withOffsets(type, offsetsOf(theirs)) : randomOffsets(type, limit, random),
  };
}

/** Gives a tile's CTUs parameters in the SAO patent's syntax. Their places, slices and availabilities stay. */
export function patentTile(tile: readonly BenchCtu[], settings: SaoParserSettings, random: Random): ParserJob[] {
  const row: PatentParameters[][] = [];
  return tile.map(({ column, scope: own }) => {
    const scope = { ...own, ...patentFormat(settings), left: own.left && row[column - 1], up: own.up && row[column] };
    const job = patentJob(
      column,
      scope,
      walkCtu(scope, (candidates) => randomBlock(scope, candidates, random)),
      settings,
    );
    row[column] = job.blocks.map(({ parameters }) => parameters);
    return job;
  });
}

/** For a picture's CTUs, in order. */
export function patentPictureJobs(settings: SaoParserSettings): (ctu: PictureCtu) => ParserJob {
  const format = patentFormat(settings);
  const estimate = patentPicture(format);
  return (ctu) => {
    const { estimates, left, up } = estimate(ctu);
    return patentJob(ctu.column, { ...format, lumaEnabled: true, chromaEnabled: true, left, up }, estimates, settings);
  };
}
