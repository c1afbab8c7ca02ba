import type { Design } from '../rtl-gen/design.js';
import type { Verilog } from '../rtl-gen/hdl/index.js';
import { AXIS_NAMES } from '../rtl-gen/kit/axis-layout.js';
import { total } from '../support/arrays.js';
import { InputError } from '../support/errors.js';
import { constrainedPeriodNs } from './constraints.js';
import { Dossier } from './dossier.js';
import { lowerToWords } from './gates.js';
import { LIST_RAMS, ramBitsIn } from './ram-bits.js';
import { lacking, type Liberty } from './liberty/library.js';
import { analyseTiming, driveFromFlops, timerVersion, type Timing } from './timing.js';
import {
  readDesign,
  readStatistics,
  readSubmodules,
  runYosys,
  writeStatistics,
  type Statistics,
  type Submodule,
} from './yosys.js';

/** `macros` leaves RAM out of the area and times its pins like ports; `flops` builds it from flip-flops. */
export const RAM_STYLES = ['macros', 'flops'] as const;
export type RamStyle = (typeof RAM_STYLES)[number];

export interface LibrarySummary {
  /** The number of cells that the design could be mapped to. */
  readonly usable: number;
  readonly leftOut: Liberty['leftOut'];
  readonly inverter: string;
  readonly nand2?: string;
  readonly flop?: string;
}

export interface AsicFigures extends Timing {
  /** In the library's unit. */
  readonly area: number;
  /** The area in NAND2 cells. */
  readonly gates?: number;
  readonly flops: number;
  readonly ramBits: number;
  /** `periodNs` has ideal drivers on the inputs. This has one of the library's flip-flops driving each. */
  readonly periodFromFlopsNs?: number;
  readonly library: LibrarySummary;
}

/** Verilog, with what its generator knows of it. */
type Source = Verilog & Partial<Pick<Design, 'rams' | 'style'>>;

export interface AsicOptions {
  /** The clock period in the constraints. It changes no figure. */
  readonly periodNs?: number;
  readonly dossier?: Dossier;
}

interface Plan {
  /** From the source to generic gates. */
  readonly steps: readonly string[];
  readonly ramBits: number;
  /** Turns the pins of RAM modules into ports, once the netlist has been written with them. */
  readonly exposeRams?: string;
}

async function planFor(design: Source, ram: RamStyle, flat: boolean): Promise<Plan> {
  const { top, rams = [] } = design;
  const synth = `synth ${flat ? '-flatten ' : ''}-top ${top}`;
  const whole = { steps: [readDesign(design), synth], ramBits: 0 };
  if (ram === 'flops') return whole;
  // As an output, a RAM's clock pin would be timed like data.
  if (rams.length > 0) {
    return {
      steps: [readDesign(design), `blackbox ${rams.map(({ module }) => module).join(' ')}`, synth],
      ramBits: total(rams.map(({ depth, width, instances }) => depth * width * instances.length)),
      exposeRams: `expose -evert -sep _ ${rams.map(({ module }) => `t:${module}`).join(' ')}; delete -port w:*_clk_i`,
    };
  }
  const ramBits = ramBitsIn(await runYosys([...lowerToWords(design), LIST_RAMS], design.files));
  const steps = [
    ...lowerToWords(design, { flat }),
    'expose -evert -sep _ t:$mem_v2',
    'delete -port w:*_CLK',
    `synth -top ${top}`,
  ];
  return ramBits === 0 ? whole : { steps, ramBits };
}

const mappingSteps = ({ steps }: Plan, { flop }: Liberty): string[] => [
  ...steps,
  writeStatistics('generic.json'),
  flop ? 'dfflibmap -liberty cells.lib' : '',
  'abc -liberty cells.lib -constr abc.constr',
  'opt_clean -purge',
  writeStatistics('mapped.json', '-liberty cells.lib'),
];

const inputsOf = ({ files }: Verilog, { text, inverter }: Liberty): Record<string, string> => ({
  ...files,
  'cells.lib': text,
  // ABC takes the load in femtofarads, whatever the library's unit.
  'abc.constr': `set_driving_cell ${inverter.name}\nset_load 0.01\n`,
});

const sizeOf = ({ area }: Statistics, { nand2 }: Liberty): Pick<AsicFigures, 'area' | 'gates'> => ({
  area,
  gates: nand2 && Math.round(area / nand2.area),
});

/** Area after mapping to a cell library, and the clock period before layout. */
export async function measureAsic(
  design: Source,
  liberty: Liberty,
  ram: RamStyle,
  { periodNs = constrainedPeriodNs('block.sdc'), dossier = new Dossier() }: AsicOptions = {},
): Promise<AsicFigures> {
  const { text, cells, leftOut, inverter, nand2, flop } = liberty;
  // A missing OpenSTA should show before minutes of mapping.
  await timerVersion();
  const plan = await planFor(design, ram, true);
  const script = [
    ...mappingSteps(plan, liberty),
    'read_liberty -lib -ignore_miss_func cells.lib; splitnets; rename -wire -suffix _cell',
    'write_verilog -noattr -noexpr netlist.v',
    plan.exposeRams ?? '',
    'splitnets -ports; opt_clean -purge; write_verilog -noattr -noexpr timed.v',
  ];
  const read = await dossier.yosys('synth', script, inputsOf(design, liberty), ['netlist.v']).catch((error: Error) => {
    throw /async set or reset/.test(error.message)
      ? lacking('flip-flop with an asynchronous set or reset', liberty)
      : error;
  });
  const flops = readStatistics(read('generic.json')).cells(/DFF/);
  if (flops > 0 && !flop) throw lacking('D flip-flop for the rising edge', liberty);
  const mapped = readStatistics(read('mapped.json'));
  const unmapped = mapped.cells(/^\$(?!scopeinfo)/);
  if (unmapped > 0)
    throw new InputError(`${design.top}: ${unmapped} cells, such as latches, map to none of the library's`);
  const netlist = read('timed.v');
  const clock = { port: design.style?.axis ? AXIS_NAMES.clock : 'clk_i', periodNs };
  const timing = await analyseTiming(design.top, netlist, text, clock, dossier);
  const fromFlops = flop && (await analyseTiming(design.top, driveFromFlops(netlist, flop, clock.port), text, clock));
  return {
    ...sizeOf(mapped, liberty),
    flops,
    ramBits: plan.ramBits,
    ...timing,
    periodFromFlopsNs: fromFlops?.periodNs,
    library: { usable: cells.length, leftOut, inverter: inverter.name, nand2: nand2?.name, flop: flop?.name },
  };
}

export async function asicSubmodules(
  design: Source,
  liberty: Liberty,
  ram: RamStyle,
  dossier: Dossier,
): Promise<Submodule[]> {
  const script = mappingSteps(await planFor(design, ram, false), liberty);
  const read = await dossier.yosys('submodules', script, inputsOf(design, liberty));
  return readSubmodules(read('mapped.json'), design.top, (own) => sizeOf(own, liberty));
}
