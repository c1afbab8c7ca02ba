export const DEFAULT_SAO_PICTURES = 3;
/** Each picture takes a decode of those before it, so only a stream's first are looked at. */
export const MOST_SAO_PICTURES = 256;
