import type { SliceSettings } from '../../../model/cabac/slice/settings.js';
import { delayAll, field, flag, mapValues, Module } from '../../hdl/index.js';
import type { Circuit, Fields, Sink, Source } from '../../hdl/index.js';
import { byteFields } from '../decoder/streams.js';
import { subBlockFields } from '../residual/streams.js';
import { Sequencer, type Compiled } from '../syntax/sequencer.js';
import type { Children } from './children.js';
import { shareDecoder, watchLevels } from './decoding.js';
import { inSubmodule, type CommonHeader, type SliceSyntax } from './parser.js';
import { saoFields } from './sao.js';
import { ctuFields, endFields, tileFields } from './streams.js';

export function assemble<H extends CommonHeader>(
  settings: SliceSettings,
  syntax: SliceSyntax<H>,
  children: Children,
): { circuit: Circuit; compiled: Compiled } {
  const m = new Module(
    'cabac_slice',
    `Parses the data of whole ${settings.standard.toUpperCase()} slices, from their headers and bytes.`,
  );
  m.explain(
    'A state machine follows the syntax tables of the standard, with a state for each bin or group of bins. The state belongs to the ' +
      'request that is being decoded. From it the next request is formed in loops over both values of that bin, which comes late in ' +
      'the cycle and only picks one of the two. For each block with levels, the residual parser has the decoder in between.',
  );
  m.explain(
    'Each submodule has the states of some syntax structures. No step is taken while an item waits at an output, so items come in the order of the syntax.',
  );
  const slice: Source = m.inputStream(
    'slice',
    'One for each slice: what its headers say',
    syntax.headerFields(settings),
  );
  const tile = m.inputStream('tile', syntax.tileDoc, tileFields(settings));
  const bytes = m.inputStream('bytes', "Each slice's data, with all its substreams", {
    ...byteFields,
    last: field(flag, "The slice's last byte"),
  });
  const streams: Record<string, readonly [string, Fields]> = {
    ctu: ['One at the start of each CTU', { ...ctuFields(settings), ...syntax.ctuFields }],
    sao: ['Y, Cb and Cr for each CTU, after merging', saoFields],
    ...syntax.outputs(settings),
    levels: ["Each block's coded sub-blocks and its final one, in coding order", subBlockFields],
    end: ['One at the end of each CTU', endFields],
  };
  const outputs = mapValues(streams, ([doc, fields], name): Sink => m.outputStream(name, doc, fields));

  m.comment('The decoder and the residual parser');
  const instances = {
    decoder: m.instance('decoder', children.decoder(settings)),
    residual: m.instance('residual', children.residual(settings)),
  };
  instances.decoder.bytes.connect(bytes);
  outputs.levels.connect(instances.residual.levels);
  const { answer } = instances.decoder;
  const isDataBad = m.delay('is_data_bad', answer.data.error, {
    enable: answer.fire,
    reset: 0,
    doc: "The decoder's error flag",
  });
  const residual = watchLevels(m, instances.residual, outputs.block, slice.fire);

  m.comment("The slice's header");
  const header = delayAll(m, 'header', slice.data, { enable: slice.fire }) as H & typeof slice.data;
  const sequencer = new Sequencer(m, settings);
  const hasError = sequencer.variables.one('has_error', field(flag, 'The slice has had something illegal'));
  const parser = {
    m,
    settings,
    sequencer,
    codes: sequencer.codes,
    header,
    slice,
    tile,
    outputs,
    hasError,
    isDataBad,
    residual,
  };
  const compiled = sequencer.compile(
    inSubmodule(parser, 'slice_data', 'the slice data: tiles, substreams and CTUs', () => syntax.program(parser)),
  );
  shareDecoder(m, sequencer, compiled, instances, header);
  return { circuit: m.finish({ slice, tile, bytes, ...outputs }, 'as the data decides'), compiled };
}
