// sao() among a slice's other syntax. Its statements and its row of parameters are those of `sao-parser`.
import { LEAST_BIT_DEPTH } from '../../../model/settings.js';
import { between, constant, field, flag, mapValues, Module, recordOf, upTo } from '../../hdl/index.js';
import type { Circuit, Fields, Signal, Sink, Wire } from '../../hdl/index.js';
import { Component, Merge } from '../../sao/codes.js';
import { parameterFields } from '../../sao/fields.js';
import { HOW_PARAMETERS_ARE_KEPT, keepParameters, parsingRegister } from '../../sao/parser/parameters.js';
import { offsetLimitsOf, type SaoParserIo } from '../../sao/parser/streams.js';
import { COMPONENT_READ, GATHERED_STATES, limitTopsOf, sao, saoVariables } from '../../sao/parser/syntax.js';
import { signal, waitFor, type Event, type Statement } from '../syntax/statements.js';
import type { CtuWalk } from './ctu-walk.js';
import { inSubmodule, type Parser } from './parser.js';
import { ctuCounts } from './streams.js';

/** No larger depth has larger offsets. */
const BIT_DEPTH = 10;

const CTU_READ: Event = { name: 'sao_end', doc: "The step completes a CTU's SAO syntax" };

export const saoFields: Fields = {
  component: field(Component, 'Whose parameters'),
  ...parameterFields(BIT_DEPTH),
  merge: field(Merge.through('UP'), 'Merge'),
};

type RowIo = Record<string, Signal> & { isReady: Wire; parameters: Sink };

function generateRow(columns: number): Circuit<RowIo> {
  const m = new Module('sao_row', "Turns the bins of a CTU's SAO syntax into its parameters, and merges them.");
  m.explain(HOW_PARAMETERS_ARE_KEPT);
  const input = (name: string, doc: string): Signal => m.input(name, field(flag, doc));
  const step = {
    taken: input('taken', 'The parse takes a step'),
    bin: input('bin', 'Its bin'),
    completes: input('completes', COMPONENT_READ.doc),
    ends: input('ends', CTU_READ.doc),
    column: m.input('ctu_column', field(upTo(columns - 1), "The CTU's column")),
  };
  const is = recordOf(GATHERED_STATES, (name) => input(`in_${name}`, `The bin is of ${name}`));
  const parse = mapValues(saoVariables(BIT_DEPTH), (own, key) => m.input(`parse_${key}`, own));
  const isReady = m.output('is_ready', field(flag, "The CTU before has left, so that another's syntax may begin"));
  const parameters: Sink = m.outputStream('parameters', 'Y, Cb and Cr for each CTU, after merging', saoFields);
  const ready = parsingRegister(m);
  const own = { ...step, taken: m.wire('counts', step.taken.and(ready)), is, parse, error: constant(0) };
  keepParameters(m, own, ready, parameters as unknown as SaoParserIo['parameters'], { bitDepth: BIT_DEPTH, columns });
  isReady.drive(ready);
  return m.finish({ ...step, ...is, ...parse, isReady, parameters } as never, 2, "from a CTU's last bin");
}

/** HEVC gives chroma a depth of its own. */
export const saoOfCtu = (p: Parser, walk: CtuWalk, depths: Record<string, Signal>): Statement =>
  inSubmodule(p, 'sao', 'sao()', () => readSao(p, walk, depths));

function readSao(p: Parser, walk: CtuWalk, depths: Record<string, Signal>): Statement {
  const { m, sequencer, codes, header, settings, outputs } = p;
  m.comment('SAO');
  const variables = sequencer.variables.of(saoVariables(BIT_DEPTH), 'sao_');
  const bounded = mapValues(depths, (depth, key) =>
    m.wire(`sao_${key}`, depth.clamp(between(LEAST_BIT_DEPTH, BIT_DEPTH))),
  );
  const limits = offsetLimitsOf(m, bounded, { standard: settings.standard, bitDepth: BIT_DEPTH, anyDepth: true });
  const job = {
    column: walk.column,
    leftAvailable: walk.hasLeft,
    upAvailable: walk.hasAbove,
    lumaEnabled: header.sao_luma_flag,
    chromaEnabled: header.sao_chroma_flag,
    ...limitTopsOf(limits),
  };
  const syntax = sao(codes, variables, job, (stem, value, doc) => m.wire(`sao_${stem}`, value, doc));

  const row = m.instance('sao_row', generateRow(ctuCounts(settings).columns)) as unknown as Record<string, Wire> & {
    parameters: never;
  };
  const inputs = {
    ...{ taken: sequencer.advance, bin: codes.bin, column: walk.column },
    ...{ completes: sequencer.happens(COMPONENT_READ), ends: sequencer.happens(CTU_READ) },
    ...recordOf(GATHERED_STATES, (name) => sequencer.isIn(name)),
    ...variables,
  };
  for (const [key, value] of Object.entries(inputs)) row[key].drive(value);
  outputs.sao.connect(row.parameters);
  return [
    waitFor(row.isReady, 'sao_row', 'the SAO parameters of the CTU before have yet to leave'),
    syntax,
    signal(CTU_READ),
  ];
}
