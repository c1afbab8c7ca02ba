// The rows of `explore sao`.
import type { PatentChanges } from '../../model/sao/patent/settings.js';
import type { Clip, Comparison, Entry, Study } from '../bd-rate/study.js';
import { CTU_SIZE } from './clip.js';
import { hardwareOf } from './hardware.js';
import { type SaoVariant } from './meter.js';

type Row = readonly [name: string, changes: PatentChanges];

const EDGES: readonly Row[] = [
  ['with the cross', { edgeShapes: 'cross' }],
  ['with the cross and the ring', { edgeShapes: 'ring' }],
];

const BAND_COUNTS: readonly Row[] = [
  ['no bands', { uniformBands: 0 }],
  ...([4, 8, 16] as const).map((uniformBands): Row => [`${uniformBands} uniform bands`, { uniformBands }]),
];

const BAND_LAYOUTS: readonly Row[] = [
  ...([4, 8, 32] as const).map((uniformBands): Row => [
    `${uniformBands} fitted bands`,
    { uniformBands, bandLayout: 'fitted' },
  ]),
  ...([2, 4] as const).map((uniformBands): Row => [
    `${uniformBands} unequal bands`,
    { uniformBands, bandLayout: 'unequal' },
  ]),
  // These lie outside video's nominal range, 16 to 240 at 8 bits.
  ['4 outer bands dropped', { droppedBands: [0, 1, 30, 31] }],
];

const MERGES: readonly Row[] = [
  ['corner candidates', { cornerCandidates: true }],
  ['merge the type', { merge: 'type' }],
  ['merge the offsets', { merge: 'offsets' }],
  ['merge offsets of the same length', { merge: 'same-length' }],
  ['merge offsets of the same kind', { merge: 'same-kind' }],
  ['predicted offsets', { predictOffsets: true }],
];

/** With the least frames that give each a candidate of its own. */
const TEMPORAL: readonly (readonly [frames: number, Row])[] = [
  [2, ['previous frame as a candidate', { temporalCandidates: 'previous' }]],
  [3, ['previous and next frame as candidates', { temporalCandidates: 'both' }]],
];

const COMPONENTS: readonly Row[] = [
  ['Cr copies Cb', { sharing: 'chroma' }],
  ['Cb and Cr copy Y', { sharing: 'all' }],
  ['Cb and Cr copy Y, predicted offsets', { sharing: 'all', predictOffsets: true }],
  ['luma as a candidate', { lumaCandidate: true }],
  ['luma as a candidate, predicted offsets', { lumaCandidate: true, predictOffsets: true }],
  ["chroma's offsets from half of luma's", { chromaFromLuma: true }],
];

const entry = (family: string, name: string, settings: SaoVariant): Entry<SaoVariant> => ({
  name,
  family,
  settings,
  hardware: hardwareOf(settings),
});

const patentEntries = (family: string, rows: readonly Row[], common: PatentChanges = {}): Entry<SaoVariant>[] =>
  rows.map(([name, changes]) => entry(family, name, { scheme: 'patent', ...common, ...changes }));

export function saoStudy(clips: readonly Clip[]): Study<SaoVariant> {
  const shortest = clips.reduce((a, b) => (b.frames.length < a.frames.length ? b : a));
  const frames = shortest.frames.length;
  const merges = [...MERGES, ...TEMPORAL.filter(([needed]) => frames >= needed).map(([, row]) => row)];
  const unmeasured =
    [
      ` Temporal candidates are not measured: they have nothing to use in ${shortest.name}, which is one frame.`,
      ` The next frame is not measured as a candidate: it takes three frames, and ${shortest.name} has two.`,
    ][frames - 1] ?? '';
  const base = entry('base', "the SAO patent's base scheme", { scheme: 'patent' });
  const standard = entry('standard', "the standards' SAO", { scheme: 'standard' });
  const byCost = { mergeChoice: 'cost' } as const;
  const comparisons: Comparison<SaoVariant>[] = [
    {
      title: 'Schemes',
      note: `CTUs are ${CTU_SIZE}x${CTU_SIZE}. Every row's side information is arithmetic-coded and counted. The coder has no deblocking, so SAO may find more to mend than in a whole codec. Gates are those of sao-estimator, sao-parser and sao-filter together.`,
      anchor: entry('off', 'SAO off', { scheme: 'off' }),
      entries: [standard, base],
    },
    {
      title: 'Types',
      note: 'It has four edge directions and 32 uniform bands.',
      anchor: base,
      entries: [
        standard,
        ...patentEntries('edges', EDGES),
        ...patentEntries('bands', [...BAND_COUNTS, ...BAND_LAYOUTS]),
      ],
    },
    {
      title: 'Merges and prediction',
      note: `It merges whole parameters with the left or upper block, where they are equal.${unmeasured}`,
      anchor: base,
      entries: [
        ...patentEntries('merges', merges),
        ...patentEntries('components', COMPONENTS),
        ...patentEntries('encoder', [['merges chosen by cost (not in the SAO patent)', byCost]]),
      ],
    },
    {
      title: 'Merges and prediction, chosen by cost',
      note: 'The same syntax, with an encoder that also takes unequal parameters from a candidate where that costs less.',
      anchor: entry('encoder', 'the base scheme with merges chosen by cost', { scheme: 'patent', ...byCost }),
      entries: [...patentEntries('merges', merges, byCost), ...patentEntries('components', COMPONENTS, byCost)],
    },
    {
      title: 'Band layouts',
      note: 'Fewer bands alone gain against 32, so a layout must beat this to be worth its hardware.',
      anchor: entry('bands', '4 uniform bands', { scheme: 'patent', uniformBands: 4 }),
      entries: patentEntries('bands', BAND_LAYOUTS),
    },
  ];
  return { meterModule: 'explore/sao/meter', comparisons };
}
