import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Design } from '../rtl-gen/design.js';
import { outerCircuit } from '../rtl-gen/kit/axis.js';
import { describePorts, readConstraints } from '../rtl-gen/manifest.js';
import { total } from '../support/arrays.js';
import { cachedJson, withScratchFolder } from '../support/cache.js';
import { InputError } from '../support/errors.js';
import { writeFiles } from '../support/output.js';
import { toolFailure } from '../support/tools.js';
import { Dossier } from './dossier.js';
import type { WorstPath } from './timing.js';
import { mapToFpga, type FpgaFigures } from './fpga.js';
import { pinnedVersion, tryWasm } from './yosys.js';

const NEXTPNR = '@yowasp/nextpnr-ice40';
const ARGUMENTS =
  '--hx8k --package ct256 --json top.json --pcf top.pcf --pcf-allow-unconstrained --timing-allow-fail --seed 1 --report routed.json';

interface Routing {
  readonly routed: boolean;
  readonly fmaxMHz?: number;
  /** Why there is no Fmax. */
  readonly note?: string;
  readonly worstPaths?: readonly WorstPath[];
}

interface RoutedReport {
  readonly fmax: Record<string, { achieved: number }>;
  readonly critical_paths: { from: string; to: string; path: { delay: number; net?: string }[] }[];
}

/** By their first and last named nets. The paths from and to the two pins belong to the wrapper. */
function clockedPaths(paths: RoutedReport['critical_paths']): WorstPath[] {
  return paths
    .filter(({ from, to }) => from === to)
    .map(({ path }) => {
      const nets = path.flatMap(({ net }) => net ?? []).filter((net) => !net.includes('$'));
      const periodNs = Number(total(path.map(({ delay }) => delay)).toFixed(2));
      return { from: nets.at(0) ?? 'unnamed', to: nets.at(-1) ?? 'unnamed', periodNs };
    });
}

/** A LUT's fourth input takes the chain. */
const OUTPUTS_PER_LUT = 3;

/**
 * Puts a flip-flop on every port and chains them to two pins. So any block fits the package, and the logic next to
 * its ports counts towards Fmax. It is written in primitives, so the block's cells stay as they were counted.
 */
function wrapperFor(design: Design): string {
  const [clock, ...ports] = describePorts(outerCircuit(design));
  const widths: Record<string, number> = { input: 0, output: 0 };
  const connections = ports.map(({ name, direction, width }) => {
    widths[direction] += width;
    return `.${name}(${direction}s[${widths[direction]}:${widths[direction] - width + 1}])`;
  });
  const groups = Math.ceil(widths.output / OUTPUTS_PER_LUT);
  return `module wrapper (input clk_i, input serial_i, output serial_o);
  wire [${widths.input}:0] inputs;
  wire [${widths.output}:1] outputs, captured;
  wire [${groups * OUTPUTS_PER_LUT}:1] padded = captured;
  wire [${groups}:0] mixed, signature;
  assign {inputs[0], signature[0], serial_o} = {serial_i, 1'b0, signature[${groups}]};
  ${design.top} block (.${clock.name}(clk_i), ${connections.join(', ')});
  genvar i;
  for (i = 1; i <= ${widths.input}; i = i + 1) SB_DFF shift (.C(clk_i), .D(inputs[i - 1]), .Q(inputs[i]));
  for (i = 1; i <= ${widths.output}; i = i + 1) SB_DFF capture (.C(clk_i), .D(outputs[i]), .Q(captured[i]));
  for (i = 1; i <= ${groups}; i = i + 1) begin
    wire [2:0] own = padded[${OUTPUTS_PER_LUT} * i -: ${OUTPUTS_PER_LUT}];
    SB_LUT4 #(.LUT_INIT(16'h6996)) mix (.I0(own[0]), .I1(own[1]), .I2(own[2]), .I3(signature[i - 1]), .O(mixed[i]));
    SB_DFF collect (.C(clk_i), .D(mixed[i]), .Q(signature[i]));
  end
endmodule
`;
}

function placeAndRoute(files: Readonly<Record<string, string>>): Promise<Routing & { log: string }> {
  return withScratchFolder(async (cwd) => {
    writeFiles(cwd, files);
    const result = await tryWasm(NEXTPNR, 'runNextpnrIce40', ARGUMENTS.split(' '), { cwd });
    const log = result.stdout + result.stderr;
    if (result.status === 0) {
      const { fmax, critical_paths: paths } = JSON.parse(
        readFileSync(join(cwd, 'routed.json'), 'utf8'),
      ) as RoutedReport;
      return {
        log,
        routed: true,
        worstPaths: clockedPaths(paths),
        fmaxMHz: Number(Math.min(...Object.values(fmax).map(({ achieved }) => achieved)).toFixed(1)),
      };
    }
    const short = [...log.matchAll(/(\w+):\s+(\d+)\/\s*(\d+)/g)].find(
      ([, , used, there]) => Number(used) > Number(there),
    );
    if (short)
      return { log, routed: false, note: `does not fit an HX8K: needs ${short[2]} of ${short[3]} ${short[1]}` };
    const error = /^ERROR: (.*(place|rout).*)/im.exec(log);
    if (error) return { log, routed: false, note: error[1] };
    throw toolFailure('nextpnr', { ...result, stderr: log.slice(-1000) });
  });
}

/** The block's own cells, and its routed clock rate on an iCE40 HX8K. */
export async function measureIce40(design: Design, dossier = new Dossier()): Promise<FpgaFigures & Routing> {
  try {
    createRequire(import.meta.url).resolve(NEXTPNR);
  } catch {
    throw new InputError(`nextpnr is not installed. Run: npm install ${NEXTPNR}@${pinnedVersion(NEXTPNR)}`);
  }
  const { figures, netlist } = await mapToFpga(design, 'ice40', dossier);
  const script = [
    'read_json block.json',
    'read_verilog wrapper.v',
    'hierarchy -top wrapper -purge_lib; flatten; opt_clean -purge',
    'write_json top.json',
  ];
  const read = await dossier.yosys('wrap', script, { 'block.json': netlist(), 'wrapper.v': wrapperFor(design) });
  const files = { 'top.json': read('top.json'), 'top.pcf': readConstraints('ice40-hx8k.pcf') };
  const { log, ...routing } = await cachedJson('nextpnr', [pinnedVersion(NEXTPNR), ARGUMENTS, files], () =>
    placeAndRoute(files),
  );
  dossier.keep({ ...files, 'route.log': log });
  dossier.commands.push(`nextpnr-ice40 ${ARGUMENTS} -l route.log`);
  return { ...figures, ...routing };
}
