import { saoParserSettings, type SaoParserSettings } from '../../../model/sao/parser/settings.js';
import { classifiersOf, isPatent, predicts } from '../../../model/sao/settings.js';
import type { Block } from '../../block.js';
import { decoderLink } from '../../cabac/syntax/link.js';
import { field, flag, Module, upTo, type Circuit } from '../../hdl/index.js';
import { Component } from '../codes.js';
import { parameterFields } from '../fields.js';
import { contract } from './contract.js';
import { parsePatent } from './patent/parser.js';
import { parseStandard } from './standard.js';
import { ctuDepthFields, ctuFlagFields, mergeRange, type SaoParserIo } from './streams.js';

export type { SaoParserIo };

export function generateSaoParser(settings: SaoParserSettings): Circuit<SaoParserIo> {
  const { bitDepth, columns } = settings;
  const m = new Module('sao_parser', "Parses each CTU's SAO syntax, and merges with the left or the upper CTU.");
  const ctu = m.inputStream('ctu', 'The CTUs, in decoding order', {
    column: field(upTo(columns - 1), "The CTU's column in the picture"),
    ...ctuFlagFields,
    ...ctuDepthFields(settings),
  });
  const link = decoderLink(m, settings);
  const parameters = m.outputStream('parameters', 'Y, Cb and Cr for each CTU, after merging', {
    component: field(Component, 'Whose parameters'),
    ...parameterFields(bitDepth, classifiersOf(settings)),
    merge: field(mergeRange(settings), 'Merge'),
    error: field(
      flag,
      `The decoder's error flag at the CTU's last answer${isPatent(settings) ? ', or an offset above the limit' : ''}`,
    ),
  });

  const io = { ctu, ...link, parameters };
  (isPatent(settings) ? parsePatent : parseStandard)(m, io, settings);
  const latency = predicts(settings) ? 3 : 2;
  return m.finish(io, latency, `(or ${latency + 1}) from a CTU's last answer to its luma parameters`);
}

/** The generator of `sao-parser`. */
export const saoParser: Block<SaoParserSettings> = {
  name: 'sao-parser',
  summary: 'Turns bins into SAO parameters',
  settings: saoParserSettings,
  presets: { default: {}, small: { lookahead: false, bypassBins: 1 }, fast: {} },
  generate: generateSaoParser,
  contract,
};
