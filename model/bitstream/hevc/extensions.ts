import type { BitReader } from '../bit-reader.js';

export interface ExtensionFlags {
  readonly range: boolean;
  readonly screenContent: boolean;
  /** Data follows that the base layer does not need. */
  readonly others: boolean;
}

/** The same in an SPS and a PPS. */
export function extensionFlags(bits: BitReader, set: 'sps' | 'pps'): ExtensionFlags {
  const flags = bits.flag(`${set}_extension_present_flag`) ? bits.fixed(`the ${set} extension flags`, 8) : 0;
  return { range: (flags & 0x80) !== 0, screenContent: (flags & 0x10) !== 0, others: (flags & 0x7f) !== 0 };
}
