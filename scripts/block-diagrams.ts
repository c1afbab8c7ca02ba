import { instance } from '@viz-js/viz';

const TEXT = { fontname: 'Helvetica', fontsize: 11 };

/** Draws a Graphviz source as SVG, in the style that all block diagrams share. */
export async function blockDiagram(source: string): Promise<string> {
  const svg = (await instance()).renderString(source, {
    format: 'svg',
    graphAttributes: { ...TEXT, rankdir: 'LR', nodesep: 0.3, ranksep: 0.35, pad: 0.1 },
    nodeAttributes: { ...TEXT, shape: 'box', style: 'rounded,filled', fillcolor: '#dcecfb', color: '#1a5fa8' },
    edgeAttributes: { ...TEXT, fontsize: 10, color: '#444444', arrowsize: 0.7 },
  });
  // The comments name the version of Graphviz, and would change the file with it.
  return svg.replace(/<!--[^]*?-->\n/g, '');
}
