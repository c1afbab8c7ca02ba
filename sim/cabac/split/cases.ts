import { contextCounts, firstSplitContext, flagOrder, splitsOf } from '../../../model/cabac/split/settings.js';
import { STANDARD_RULES, type SplitSettings } from '../../../model/cabac/split/settings.js';
import { SPLITS } from '../../../model/cabac/split/tables.js';
import { binariseSplit, parseSplit } from '../../../model/cabac/split/golden.js';
import { canChain } from '../../../rtl-gen/cabac/split/node.js';
import { binLanes } from '../../../rtl-gen/cabac/split/generator.js';
import { chunks, times } from '../../../support/arrays.js';
import { checkModel, vectorReader, type Case, type VectorReader } from '../../engine/check/bench.js';
import { binCounts } from '../bin-counts.js';
import type { Item } from '../../engine/check/items.js';
import { checkTrace, dialogue, traceParse, type ParseJob } from '../parser-protocol.js';
import { nodeItems, type BenchNode } from './items.js';
import { splitKind, type SplitRecord } from '../../records/split.js';
import { withPlantedNeighbours } from './stimulus.js';

/** A node's flags, by the model. */
export function splitJob(node: BenchNode, settings: SplitSettings): ParseJob {
  const coded = binariseSplit(node, settings, node.split);
  const ops = coded.map(({ op }) => op);
  const bins = coded.map(({ bin }) => bin);
  return { ops, bins, chained: node.chained, parse: (read) => parseSplit(node, settings, read) };
}

export const decisionItem = ({ split }: BenchNode, error: boolean): Item => ({ split: SPLITS.indexOf(split), error });

const NODE_CORNERS: Readonly<Record<string, (node: BenchNode) => boolean>> = {
  'no neighbours': ({ left, above }) => !left && !above,
  'one split allowed': ({ allowed }) => allowed.length === 1,
  'nothing allowed': ({ allowed }) => allowed.length === 0,
};

export function splitCorners(settings: SplitSettings): string[] {
  const counts = contextCounts(settings);
  const contexts = flagOrder(settings).flatMap((flag) =>
    times(counts[flag], (at) => firstSplitContext(settings, flag) + at),
  );
  return [
    ...Object.keys(NODE_CORNERS),
    ...splitsOf(settings).map((split) => `split ${split}`),
    ...contexts.map((context) => `context ${context}`),
    ...(canChain(settings) ? ['chained to a node without flags'] : []),
  ];
}

function cornersOf(nodes: readonly BenchNode[], jobs: readonly ParseJob[]): Set<string> {
  const corners = new Set<string>();
  nodes.forEach((node, at) => {
    for (const name in NODE_CORNERS) if (NODE_CORNERS[name](node)) corners.add(name);
    for (const op of jobs[at].ops) corners.add(`context ${op}`);
    if (node.chained && jobs[at + 1].ops.length === 0) corners.add('chained to a node without flags');
    corners.add(`split ${node.split}`);
  });
  return corners;
}

function binItems(node: BenchNode, settings: SplitSettings): Item[] {
  const coded = binariseSplit(node, settings, node.split);
  const lanes = flagOrder(settings).map((name) => coded.find(({ flag }) => flag === name));
  const groups = chunks(lanes, binLanes(settings));
  const sent = coded.length > 0 ? groups.filter((group) => group.some(Boolean)) : [groups[0]];
  return sent.map((group, at) => ({
    coded: group.map(Boolean),
    context: group.map((lane) => lane?.op),
    value: group.map((lane) => lane?.bin),
    last: at === sent.length - 1,
  }));
}

export function splitCase(nodes: readonly BenchNode[], settings: SplitSettings, drawError?: () => boolean): Case {
  const node = nodeItems(nodes, settings);
  const jobs = nodes.map((own) => splitJob(own, settings));
  const common = { ...binCounts(jobs.flatMap(({ ops }) => ops)), corners: cornersOf(nodes, jobs) };
  if (settings.role === 'binariser') {
    return { ...common, inputs: { node }, expected: { bins: nodes.flatMap((own) => binItems(own, settings)) } };
  }
  const { request, answer, errors } = dialogue(jobs, settings.lookahead, drawError);
  const decision = nodes.map((own, at) => decisionItem(own, errors[at]));
  return { ...common, inputs: { node, answer }, expected: { request, decision } };
}

/** The model must parse the record's bins to its split, and binarise its split to its bins. */
function checkRecord(record: SplitRecord, settings: SplitSettings): string | undefined {
  const parsed = traceParse((read) => parseSplit(record, settings, read), record.bins);
  const written = splitJob({ ...record, x: 0, y: 0 }, settings);
  return (
    checkModel('split', parsed.result, record.split) ??
    checkTrace('', parsed, record) ??
    checkTrace('', written, record)
  );
}

export const splitReader = (
  toCase: (nodes: readonly BenchNode[], settings: SplitSettings) => Case,
): VectorReader<SplitSettings> => {
  const nodeCase = (record: SplitRecord, settings: SplitSettings): Case => {
    const node = { ...record, x: 0, y: 0 };
    return toCase(settings.neighbours === 'stored' ? withPlantedNeighbours(node, settings) : [node], settings);
  };
  return vectorReader({
    kind: splitKind,
    requires: ({ standard }) => ({ standard, ...(standard === 'hevc' && { dualTree: false, ...STANDARD_RULES }) }),
    open: (settings) => ({
      toCase: (record) => ({ ...nodeCase(record, settings), modelMismatch: checkRecord(record, settings) }),
    }),
    method: {
      requires: () => STANDARD_RULES,
      openOther: (settings) => ({ toCase: (record) => nodeCase(record, settings) }),
    },
  });
};
