import type { Block } from '../rtl-gen/block.js';
import { markdownTable } from '../support/tables.js';
import { FIGURES_PAGE, readPage, rowsOfSection } from './markdown.js';

/** The table of presets gives the clock at which a block would take every bin of a stream, which these never do. */
const SEE_SOME_BINS = ['cabac-residual', 'cabac-split', 'sao-parser'];

const numberIn = (cell: string | undefined): number | undefined =>
  cell === undefined ? undefined : Number(cell.replaceAll(',', ''));

/** Every block with the figures of its `fast` preset, as far as those have been measured. */
export function readmeTable(blocks: readonly Block[], pageOf: (block: Block) => string): string {
  const measured = rowsOfSection(readPage(FIGURES_PAGE), 'presets');
  const rows = blocks.map((block) => {
    const name = `\`${block.name}\``;
    const figures = measured.find((row) => row.Block === name && row.Preset === 'fast');
    const periodNs = numberIn(figures?.['Period, ns']);
    return [
      `[${name}](${pageOf(block)})`,
      block.summary,
      numberIn(figures?.Gates),
      periodNs && Math.floor(1000 / periodNs),
      SEE_SOME_BINS.includes(block.name) ? undefined : numberIn(figures?.['Clock for 4K60, MHz']),
    ];
  });
  return markdownTable(['Block', 'What it does', 'Gates', 'Highest clock, MHz', 'Clock for 4K60, MHz'], rows);
}
