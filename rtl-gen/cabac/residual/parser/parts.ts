/** The parser's submodules: the name of each, its job, and how it works. */
export const PARTS = {
  plan: [
    'plan',
    "Works out what a block's size and tools mean, and holds that while it is read.",
    'The next block waits in one set of registers, so that its first request can follow the last of this block. It moves to the plan registers with the step that begins it.',
  ],
  bypass: [
    'bypass',
    'Reads every run of bypass bins.',
    "A field is a run whose length is known when it begins: the last position's suffixes, the signs, or a remainder's suffix. It is asked for in groups, and shifted into one register. A remainder's prefix counts its ones, which with the Rice parameter give the length of its suffix.",
  ],
  lastPosition: [
    'last_position',
    'Reads the position of the last significant coefficient.',
    'Each prefix counts its ones, and steps through its contexts. Both suffixes are read as one field, from which the position is put together in the state PLACING.',
  ],
  subBlocks: [
    'sub_blocks',
    "Goes through a block's sub-blocks in coding order.",
    'The sub-block after the present one is always known, with which of its neighbours are coded, so that the context of its flag is ready. For that, the latest flag of each row, each column and each x - y is kept. Transform skip runs forwards, which is the same walk in a mirrored block.',
  ],
  buffer: [
    'buffer',
    "The coefficient buffer: gathers a sub-block's levels, and offers them.",
    'Each lane has a register for its magnitude. Signs come in coding order, so each lane also keeps its rank among the levels that were found. When the sub-block closes, one cycle hands out the signs; the levels are then on offer, and a change to the next sub-block waits until they are taken.',
  ],
  significance: [
    'significance',
    'Reads which positions of a sub-block have a level.',
    'It follows the scan backwards, and knows the lane after the present one, whose context is then ready in time. While the last position is read, both lanes follow what it would be if it ended there.',
  ],
  greaterFlags: [
    'greater_flags',
    'Reads the greater1 and greater2 flags, and notes which levels have a remainder.',
    'Levels go by their rank in coding order. The first eight have a greater1 flag, and the first of those that is set has a greater2 flag. A register has a bit for each rank whose remainder is still to come.',
  ],
  template: [
    'template',
    'Keeps the magnitudes that contexts and Rice parameters depend on, and gives the five neighbours of a lane.',
    "A cell is a magnitude, cut to 6 bits. The sub-block's own cells are in flip-flops. Of earlier sub-blocks, RAMs keep only the edge that a later one can see, for each row, each column and each x - y. The lane, as one bit, is moved to where each neighbour lies, and that bit picks the cell.",
  ],
  firstPass: [
    'first_pass',
    'Reads the context-coded flags of each position, and selects their contexts.',
    'A context needs sums over five neighbours, of which two may have been read only just. So the template is summed two positions ahead, and the levels between are added as they become known. The budget of context bins and the state of dependent quantization are kept here too.',
  ],
  laterPasses: [
    'later_passes',
    'Orders the passes after the first, and moves through their positions.',
    'The first pass queues each position that needs more. Those get their remainders, and then the positions that the budget did not reach get whole levels. Transform skip first reads further flags for the queued positions, and then visits every position.',
  ],
  magnitudes: [
    'magnitudes',
    'Turns what a step has read into a change to the levels.',
    'It takes two steps, off the loop with the decoder. The read_* registers note what the last step meant, and a magnitude is worked out from them. The change_* registers then tell the buffer.',
  ],
} as const;
