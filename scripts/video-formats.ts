/** 4:2:0 formats, each with the Main-tier bit rate of the HEVC and VVC level that holds it. */
const FORMATS = [
  { name: '1080p30', pixels: 1920 * 1080 * 30, megabits: 12 },
  { name: '1080p60', pixels: 1920 * 1080 * 60, megabits: 20 },
  { name: '4K30', pixels: 3840 * 2160 * 30, megabits: 25 },
  { name: '4K60', pixels: 3840 * 2160 * 60, megabits: 40 },
  { name: '4K120', pixels: 3840 * 2160 * 120, megabits: 60 },
  { name: '8K60', pixels: 7680 * 4320 * 60, megabits: 120 },
  { name: '8K120', pixels: 7680 * 4320 * 120, megabits: 240 },
];

const SAMPLES_PER_PIXEL = 1.5;
const BIT_DEPTH = 10;

/** How many of each unit a format needs in a second. */
const DEMANDS: Readonly<Record<string, (format: (typeof FORMATS)[number]) => number>> = {
  samples: ({ pixels }) => SAMPLES_PER_PIXEL * pixels,
  positions: ({ pixels }) => pixels / 4,
  // Two slopes for every 4x4 chroma block.
  slopes: ({ pixels }) => pixels / 32,
  // The standards allow 32 bins for 3 bytes, and one for every 32 bits of the raw picture (the RawMinCuBits term).
  bins: ({ megabits, pixels }) => (megabits * 1e6 * 4) / 3 + (SAMPLES_PER_PIXEL * pixels * BIT_DEPTH) / 32,
};

/** The largest format that this rate keeps up with. */
export function videoFormat(unit: string, perSecond: number): string | undefined {
  if (!Object.hasOwn(DEMANDS, unit)) return undefined;
  return FORMATS.findLast((format) => DEMANDS[unit](format) <= perSecond)?.name ?? 'below 1080p30';
}
