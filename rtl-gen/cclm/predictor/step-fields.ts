// The ports by which the planner tells the picker what to do.
import { field, type Field, type Signal } from '../../hdl/index.js';
import type { Step } from './walk.js';

const DOCS: Readonly<Record<keyof Step, string>> = {
  pick: 'Pick a position of the current beat',
  lane: 'The lane of that position',
  last: "It is the block's last pick",
  release: 'This is the last step on the beat',
  firstBeat: 'The beat begins its side',
  atEnd: 'The pick is the last position in use on its side',
  absent: 'The block has no neighbours to use, and this step stands in for them',
  hasCorner: 'The other side is available, so the samples at place -1 are real',
  halved: 'Luma has two samples for each chroma sample along the side',
  copy: 'The luma is not filtered',
  along: "The filter's first sum runs along the nearest line, and not across the three lines",
  twoSums: 'The filter has a second sum',
  twoAcross: 'That runs across the lines too, and not along the middle one',
  source: 'The component to predict from, as the block gave it',
  filter: 'The luma filter, as the block gave it',
  pair: 'The pair of picks to use, as the block gave it',
  bitDepth: "The block's",
  isAbove: 'The side is the one above',
  twoModels: 'The block has two models',
  earlierSide: 'The side is above, or the only one in use',
  laterSide: 'The side is on the left, or the only one in use',
};

/** A port for each signal of the step that the settings have not made constant. */
export const stepFields = (step: Step): Record<string, Field> =>
  Object.fromEntries(
    (Object.entries(step) as [keyof Step, Signal][])
      .filter(([, signal]) => signal.constant === undefined)
      .map(([key, { range }]) => [key, field(range, DOCS[key])]),
  );
