/** How many pictures of a clip are decoded for the blocks that need samples. */
export const DEFAULT_DECODED_PICTURES = 3;
/** In HEVC each takes a decode of those before it, so only a stream's first are looked at. */
export const MOST_HEVC_PICTURES = 256;
