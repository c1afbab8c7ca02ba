/** The binariser's submodules: the name of each, its job, and how it works. */
export const PARTS = {
  plan: [
    'plan',
    "Works out what a block's size and tools mean, and holds that.",
    'The registers keep it until the walk over the sub-blocks has ended.',
  ],
  subBlocks: [
    'sub_blocks',
    "Goes through a block's sub-blocks in coding order, whether or not an item comes for them.",
    'The first item with a level sets the last position, and the walk goes on from there. An item that the walk cannot meet is dropped, with an error. Each sub-block is held in registers, with its magnitudes and with which of its neighbours are coded.',
  ],
  signs: [
    'signs',
    "Closes up a sub-block's signs, and hides one.",
    'Runs of positions are joined in pairs: the earlier run is shifted by the number of signs in the later.',
  ],
  template: [
    'template',
    'Gives the cell of each position of the step, and those of its five neighbours.',
    'A cell is a magnitude, cut to 6 bits. Of earlier sub-blocks, RAMs keep only the edge that a later one can see, for each row, each column and each x - y. The lane, as one bit, is moved to where each neighbour lies, and that bit picks the cell.',
  ],
  contexts: [
    'contexts',
    "Selects the contexts of each position's flags in residual_coding().",
    "They follow from sums over the five neighbours, from the position's distance to DC, and for sig_coeff_flag from the state of dependent quantization.",
  ],
  transformSkip: [
    'transform_skip',
    'Gives the flags of a position in residual_ts_coding().',
    'The sub-block is mirrored, so that the walk is that of other blocks. The level is mapped by the larger of its two neighbours, which also select its contexts.',
  ],
  lanes: [
    'lanes',
    "Cuts each row of bins into items for the encoder's lanes.",
    'A row has a slot for every context bin and every group of bypass bins that a step could make. Those in use are ranked, and leave in order, as many in a cycle as there are lanes.',
  ],
} as const;
