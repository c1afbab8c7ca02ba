/** nal_unit_type, of the units that are no slices. */
export const UNIT_TYPES = {
  sps: 15,
  pps: 16,
  prefixAps: 17,
  suffixAps: 18,
  pictureHeader: 19,
  endOfSequence: 21,
  endOfStream: 22,
  suffixSei: 24,
} as const;
