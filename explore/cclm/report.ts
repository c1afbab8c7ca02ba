import { SELECTIONS, type Selection } from '../../model/cclm/predictor/settings.js';
import { SCHEMES, type SchemeName, type SchemeSettings } from '../../model/cclm/slope/settings.js';
import { tableBits } from '../../model/cclm/slope/tables.js';
import type { Block, Settings } from '../../rtl-gen/block.js';
import { cclmPredictor } from '../../rtl-gen/cclm/predictor/generator.js';
import { cclmSlope } from '../../rtl-gen/cclm/slope/generator.js';
import { commandFor, configure } from '../../rtl-gen/configure.js';
import { buildDesign } from '../../rtl-gen/design.js';
import { measureSize } from '../../synth/storage/generic.js';
import type { Picture } from '../../support/picture.js';
import { mapWithProgress } from '../../support/tools.js';
import { cutTiles } from '../../sim/cclm/tiles.js';
import { paretoFront } from '../pareto.js';
import { psnrMeter, worstSlopeError, type PsnrMeter } from './measures.js';
import { describeVariant, SLOPE_SWEEP } from './sweep.js';

/** The parts of the sweep: each scheme's slope units, and the predictor with each point selection. */
export const SWEEP_PARTS = [...SCHEMES, 'selections'] as const;

/** A loss of PSNR up to this counts as almost nothing. */
export const NEGLIGIBLE_DB = 0.05;

export interface ExploreOptions {
  readonly only?: readonly (typeof SWEEP_PARTS)[number][];
  /** The points that the slope units are given. */
  readonly selection?: Selection;
  onProgress?(step: string): void;
}

export interface Row {
  /** Counted from 1; the label in the plots. */
  readonly number: number;
  readonly block: string;
  readonly scheme: SchemeName;
  readonly parameters: string;
  readonly selection: Selection;
  readonly psnr: number;
  readonly worstSlopeError: number;
  readonly tableBits: number;
  /** Without RAM. */
  readonly gates: number;
  /** With all storage. The tables and plots show these. */
  readonly totalGates: number;
  readonly depth: number;
  /** Whether it is on its block's front of gates against PSNR. */
  readonly pareto: boolean;
  readonly settings: Settings;
  readonly command: string;
}

/** The PSNR of two unlimited two-table designs on one selection's points. */
export interface TableCost {
  readonly selection: Selection;
  /** 512 entries with k = 16. */
  readonly largePsnr: number;
  /** 128 entries with k = 8. */
  readonly smallPsnr: number;
  readonly lossDb: number;
}

export interface Exploration {
  readonly picture: {
    readonly name: string;
    readonly width: number;
    readonly height: number;
    readonly bitDepth: number;
  };
  readonly blocks: number;
  readonly rows: readonly Row[];
  readonly tableCosts: readonly TableCost[];
  /** Whether the small tables lose at most `NEGLIGIBLE_DB` with every selection. */
  readonly smallTablesSuffice: boolean;
}

type Candidate = { block: Block; settings: SchemeSettings & Settings; selection: Selection };

function candidates(bitDepth: number, { only = SWEEP_PARTS, selection = 'vvc' }: ExploreOptions): Candidate[] {
  // Without registers, gates and depth are those of the arithmetic alone.
  const slopes = SLOPE_SWEEP.filter(({ scheme }) => only.includes(scheme)).map((variant) => ({
    block: cclmSlope,
    settings: configure(cclmSlope, { ...variant, bitDepth, stages: 0 }),
    selection,
  }));
  const predictors = (only.includes('selections') ? SELECTIONS : []).map((own) => ({
    block: cclmPredictor,
    settings: configure(cclmPredictor, { bitDepth, selection: own }, 'small'),
    selection: own,
  }));
  return [...slopes, ...predictors];
}

async function measure(
  { block, settings, selection }: Candidate,
  psnrOf: PsnrMeter,
): Promise<Omit<Row, 'number' | 'pareto'>> {
  const { gates, totalGates = NaN, depth } = await measureSize(buildDesign(block, settings));
  return {
    block: block.name,
    scheme: settings.scheme,
    parameters: describeVariant(settings),
    selection,
    psnr: psnrOf(settings),
    worstSlopeError: worstSlopeError(settings),
    tableBits: tableBits(settings),
    gates,
    totalGates,
    depth,
    settings,
    command: commandFor('gen', block, settings),
  };
}

function tableCost(selection: Selection, psnrOf: PsnrMeter, bitDepth: number): TableCost {
  const largePsnr = psnrOf({ bitDepth, scheme: 'wide-tables' });
  const smallPsnr = psnrOf({ bitDepth, scheme: 'two-table', limiter: 'none' });
  return { selection, largePsnr, smallPsnr, lossDb: largePsnr - smallPsnr };
}

/** Predicts the picture's chroma with each design of the sweep, and synthesizes each. */
export async function exploreCclm(name: string, picture: Picture, options: ExploreOptions = {}): Promise<Exploration> {
  const { width, height, bitDepth } = picture;
  const tiles = cutTiles(picture);
  options.onProgress?.(`selecting the points of ${tiles.length} blocks`);
  const meters = Object.fromEntries(SELECTIONS.map((selection) => [selection, psnrMeter(tiles, selection)]));
  const measured = await mapWithProgress(
    candidates(bitDepth, options),
    options.onProgress,
    ({ block, settings, selection }) =>
      `${block.name}: ${settings.scheme} ${describeVariant(settings) || `on ${selection} points`}`,
    (candidate) => measure(candidate, meters[candidate.selection]),
  );
  const fronts = [cclmSlope, cclmPredictor].flatMap((block) => {
    const rivals = measured.filter((row) => row.block === block.name);
    return paretoFront(
      rivals,
      ({ totalGates }) => totalGates,
      ({ psnr }) => -psnr,
    );
  });
  const rows = measured.map((row, index) => ({ number: index + 1, ...row, pareto: fronts.includes(row) }));
  const tableCosts = SELECTIONS.map((selection) => tableCost(selection, meters[selection], bitDepth));
  const smallTablesSuffice = tableCosts.every(({ lossDb }) => lossDb <= NEGLIGIBLE_DB);
  return { picture: { name, width, height, bitDepth }, blocks: tiles.length, rows, tableCosts, smallTablesSuffice };
}
