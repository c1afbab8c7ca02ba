import type { Standard } from '../../../model/settings.js';
import {
  between,
  enumeration,
  field,
  flag,
  lanes,
  mapValues,
  sint,
  upTo,
  type Bundle,
  type Fields,
  type Signal,
} from '../../hdl/index.js';

export const LANES = 16;
export const LEVEL_BITS = 16;
/** That of the lowest level. */
export const LARGEST_MAGNITUDE = 2 ** (LEVEL_BITS - 1);
/** A sub-block's column or row. */
export const GRID = upTo(7);

export const Scan = enumeration('scan', {
  DIAGONAL: 'Up and to the right',
  HORIZONTAL: 'Row by row',
  VERTICAL: 'Column by column',
});

export function blockFields(standard: Standard): Fields {
  const chroma = field(flag, 'cIdx > 0');
  if (standard === 'hevc') {
    return {
      chroma,
      log2Size: field(between(2, 5), "log2 of the block's side"),
      scan: field(Scan, 'scanIdx'),
      signHiding: field(flag, 'Every condition for a hidden sign but the distance'),
    };
  }
  return {
    chroma,
    log2Width: field(upTo(6), "log2 of the block's width, in its own samples"),
    log2Height: field(upTo(6), 'log2 of its height'),
    transformSkip: field(flag, 'The block uses residual_ts_coding()'),
    bdpcm: field(flag, 'BdpcmFlag'),
    dependentQuantization: field(flag, 'sh_dep_quant_used_flag'),
    signHiding: field(flag, 'sh_sign_data_hiding_used_flag'),
    sbtZeroOut: field(flag, 'sps_mts_enabled_flag && cu_sbt_flag'),
  };
}

export type SubBlockItem = Record<'x' | 'y' | 'last', Signal> & { values: readonly Signal[] };

export const subBlockFields = {
  x: field(GRID, "The sub-block's column in the grid of sub-blocks"),
  y: field(GRID, 'Its row'),
  values: lanes(LANES, sint(LEVEL_BITS), 'TransCoeffLevel of one sub-block, row by row'),
  last: field(flag, "The block's last item"),
};

const TRANSFORM_FLAGS = {
  lfnstDcOnly: 'the block leaves LfnstDcOnly set',
  lfnstZeroOut: 'it leaves LfnstZeroOutSigCoeffFlag set',
  mtsDcOnly: 'it leaves MtsDcOnly set',
  mtsZeroOut: 'it leaves MtsZeroOutSigCoeffFlag set',
};

/** Turns a fact into the description of a port. */
type Wording = (fact: string) => string;
export const withLast: Wording = (fact) => `With last: ${fact}`;
export const onEveryItem: Wording = (fact) => fact[0].toUpperCase() + fact.slice(1);

/** What is known of a block at its end. */
export type Verdict = Bundle & { readonly error: Signal };
export const verdictFields = (standard: Standard, errorDoc: string, wording = withLast): Fields => ({
  error: field(flag, errorDoc),
  ...(standard === 'vvc' && mapValues(TRANSFORM_FLAGS, (fact) => field(flag, wording(fact)))),
});
