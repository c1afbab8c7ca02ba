import type { Design } from '../rtl-gen/design.js';
import { stateRegisters, type Verilog } from '../rtl-gen/hdl/index.js';
import { FALSE, nodeOf, not, type Aig, type Literal } from './aig.js';
import { lower } from './lower.js';
import { OFFERED, propertiesOf, type Property } from './properties.js';
import type { Question } from './solve.js';
import type { Unrolling } from './unroll.js';
import { firstCycles } from './witness.js';

/** A property as two questions, with what random runs of the model have already answered. */
export interface Claim extends Property {
  readonly fails: Question;
  readonly reaches: Question;
  readonly failedAt?: number;
  readonly reachedAt?: number;
  /** For a claim with `decidedWithin`. */
  readonly unrolling?: Unrolling;
}

const RANDOM_CYCLES = 2000;
/** SAT engines go through a wait cycle by cycle, and do not get through more than this. */
const LONG_WAIT = 100;

const subjectOf = ({ ofControl, within = 0 }: Property): Question['about'] =>
  within > LONG_WAIT ? 'long wait' : ofControl ? 'control' : 'data';

/** Verilog that was edited may lack a register, and nothing is then asked of it. */
function isNotOneHot(aig: Aig, bits: readonly Literal[]): Literal {
  if (bits.length === 0) return FALSE;
  let some = FALSE;
  let several = FALSE;
  for (const bit of bits) [some, several] = [aig.or(some, bit), aig.or(several, aig.and(some, bit))];
  return aig.or(not(some), several);
}

async function pose(design: Design, harness: Verilog, properties: readonly Property[]): Promise<Claim[]> {
  const states = stateRegisters(design.circuit);
  const model = await lower(harness, states);
  const { aig, ports } = model;
  const { free = [], oneHot = [] } = design.block.contract(design.settings);
  const withoutRam = new Set(model.ramReads);
  const withoutData = new Set(free.flatMap(model.bitsNamed).map(nodeOf));
  const withoutEither = new Set([...withoutRam, ...withoutData]);
  const ask = (target: Literal, about: Question['about']): Question => ({
    aig,
    target,
    about,
    // Control can pass through a RAM, as it does in a queue.
    cuts: about === 'data' ? [withoutRam] : [withoutEither, withoutData, withoutRam],
  });
  const afterReset = (literal: Literal): Literal => aig.and(ports.started[0], literal);
  const reaches = properties.map(({ reached }) => afterReset(ports[reached][0]));
  const flags = oneHot.map(model.bitsNamed);
  const machines = [
    ...states.flatMap(model.registersAt),
    flags.every(({ length }) => length === 1) ? flags.flat() : [],
  ];
  const astray = machines.reduce((some, bits) => aig.or(some, isNotOneHot(aig, bits)), FALSE);
  const fails = properties.map(({ holds }) => afterReset(aig.or(not(ports[holds][0]), astray)));
  const first = firstCycles(model, design.circuit, [...reaches, ...fails], {
    wanted: reaches.length,
    cycles: RANDOM_CYCLES,
  });
  return properties.map((property, index) => ({
    ...property,
    fails: ask(fails[index], subjectOf(property)),
    reaches: ask(reaches[index], 'control'),
    unrolling: property.decidedWithin && { ...property.decidedWithin, valid: ports[OFFERED][0] },
    reachedAt: first[index],
    failedAt: first[reaches.length + index],
  }));
}

export async function claimsOf(design: Design): Promise<Claim[]> {
  const properties = propertiesOf(design);
  const claims: Claim[] = [];
  for (const shared of new Set(properties.map(({ harness }) => harness))) {
    const own = properties.filter(({ harness }) => harness === shared);
    claims.push(...(await pose(design, shared, own)));
  }
  return claims;
}
