import { contextCount } from '../../../model/cabac/context-tables.js';
import type { EncoderSettings } from '../../../model/cabac/encoder/settings.js';
import { enumeration, field, flag, lanes, uint, upTo, type Field, type SignalsOf } from '../../hdl/index.js';
import { sliceFields } from '../slice-fields.js';

/** What an input item asks for. */
export const ENCODER_COMMANDS = {
  CODE: 'Code the lanes, lane 0 first',
  INIT: 'Initialise every context',
  SAVE: 'Copy every context, for wavefronts',
  RESTORE: 'Copy every context back',
};
export const EncoderCommand = enumeration('command', ENCODER_COMMANDS);

/** What a lane of a `code` item holds. */
export const LaneKind = enumeration('lane', {
  EMPTY: 'No bin',
  CONTEXT: 'One bin with a context',
  BYPASS: 'A group of bypass bins',
  TERMINATE: 'A terminate bin; a 1 flushes the code',
});

export type Lanes = Field & { readonly count: number };

/** The settings that shape the input stream. */
export type BinFormat = Pick<EncoderSettings, 'standard' | 'binsPerCycle' | 'bypassBins' | 'wavefront'>;

export type BinFields = Record<'command' | 'sliceQp' | 'initType', Field> &
  Record<'kind' | 'context' | 'value' | 'count', Lanes>;
export type BinItem = SignalsOf<BinFields>;

/** The encoder's input stream, `bins`. */
export function binFields({ standard, binsPerCycle, bypassBins, wavefront }: BinFormat): BinFields {
  return {
    command: field(EncoderCommand.through(wavefront ? 'RESTORE' : 'INIT'), 'What to do'),
    ...sliceFields(standard),
    kind: lanes(binsPerCycle, LaneKind, 'What the lane holds'),
    context: lanes(binsPerCycle, upTo(contextCount(standard) - 1), 'Context index of a context bin'),
    value: lanes(binsPerCycle, uint(bypassBins), 'The bin, in bit 0; a bypass group starts at bit count - 1'),
    count: lanes(binsPerCycle, upTo(bypassBins), 'Bins in a bypass group'),
  };
}

export type ByteFields = Record<'count' | 'last' | 'error', Field> & { data: Lanes };
export type ByteItem = SignalsOf<ByteFields>;

/** The encoder's output stream, `bytes`. */
export function byteFields({ bytesPerCycle }: Pick<EncoderSettings, 'bytesPerCycle'>): ByteFields {
  return {
    data: lanes(bytesPerCycle, uint(8), 'Bytes, lane 0 first; unused lanes are 0'),
    count: field(upTo(bytesPerCycle), 'Lanes in use: all, unless the word is the last'),
    last: field(flag, 'Ends the segment that a terminate bin of 1 flushed'),
    error: field(flag, 'With last: a carry met a run beyond the limit, so the segment is wrong'),
  };
}
