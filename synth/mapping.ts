// The Yosys script from generic gates to a library's cells.
import { libraryGate } from './clock-gating.js';
import type { Cell } from './liberty/cell.js';
import type { ClockGate } from './liberty/clock-gate.js';
import { isBuffer, type Liberty } from './liberty/library.js';

/** One way for ABC to map a design. Which is the fastest or the smallest depends on the design and the library. */
export interface Recipe {
  readonly name: string;
  readonly script: string;
}

const RESTRUCTURE = 'strash; &get -n; &fraig -x; &put; dc2; strash';
const FOR_AREA = 'dch -f; amap -m -F 20 -C 5000; topo';
const forDelay = (flags = ''): string => `&get -n; &dch -f; &nf${flags}; &put`;

const BUFFERS = 'buffer; upsize; dnsize';
/** With a gain that no gate reaches, only the number of loads calls for a buffer. */
const fewBuffers = (loads: number): string => `topo; buffer -G 100000 -N ${loads}; upsize; dnsize`;

const recipe = (name: string, ...steps: string[]): Recipe => ({ name, script: [RESTRUCTURE, ...steps].join('; ') });

/** The first is Yosys's own, and is used unless a period is asked for. */
export const RECIPES: readonly Recipe[] = [
  recipe('delay', forDelay(), BUFFERS),
  recipe('relaxed delay', forDelay(' -R 30'), BUFFERS),
  recipe('area recovery', forDelay(' -R 1000'), fewBuffers(12)),
  recipe('area', FOR_AREA, BUFFERS),
  recipe('area, few buffers', FOR_AREA, fewBuffers(16)),
];

export interface Mapping {
  readonly liberty: Liberty;
  readonly recipe: Recipe;
  readonly clockGate?: ClockGate;
}

/** No cell or input drives more pins of flip-flops. */
const MOST_PINS = 16;

const abc = (script: string): string =>
  `abc -liberty cells.lib -constr abc.constr -script +${script.replaceAll('; ', ';').replaceAll(' ', ',')}`;

const flopsOf = ({ cells }: Liberty): Cell[] => cells.filter(({ storage }) => storage);

function moduleHead({ name, inputs, outputs }: Cell): string {
  const ports = [...inputs, ...outputs].map((pin) => `${pin.direction} ${pin.name}`);
  return `module ${name} (${ports.join(', ')});`;
}

function withPinBuffers(flop: Cell): string {
  const { name, inputs, outputs, storage } = flop;
  const buffered = inputs.map((pin) => pin.name).filter((pin) => pin !== storage?.controls.clocked_on?.inputs[0]);
  const wiring = [...inputs, ...outputs].map(
    ({ name: pin }) => `.${pin}(${pin}${buffered.includes(pin) ? '_own' : ''})`,
  );
  return [
    moduleHead(flop),
    ...buffered.map((pin) => `  wire ${pin}_own;\n  \\$_BUF_ before_${pin} (.A(${pin}), .Y(${pin}_own));`),
    `  ${name} _TECHMAP_REPLACE_ (${wiring.join(', ')});`,
    'endmodule\n',
  ].join('\n');
}

const asWire = (buffer: Cell): string =>
  `${moduleHead(buffer)}\n  assign ${buffer.outputs[0].name} = ${buffer.inputs[0].name};\nendmodule\n`;

/**
 * ABC takes a net that leaves the logic for one load, however many resets or data pins it reaches. So each such pin gets a
 * buffer, ABC builds trees for those, and they are taken out again.
 */
function pinBufferingSteps(liberty: Liberty): string[] {
  const flops = flopsOf(liberty).map(({ name }, at) => `t:${name}${at > 0 ? ' %u' : ''}`);
  return [
    'techmap -max_iter 1 -map pin-buffers.v',
    abc(`strash; &get -n; &nf; &put; ${fewBuffers(MOST_PINS)}`),
    'opt_clean -purge',
    `techmap -map no-buffers.v ${flops.join(' ')} %ci2`,
  ];
}

export const mappingInputs = ({ liberty, clockGate }: Mapping): Record<string, string> => ({
  'cells.lib': liberty.text,
  // ABC takes the load in femtofarads, whatever the library's unit.
  'abc.constr': `set_driving_cell ${liberty.inverter.name}\nset_load 0.01\n`,
  'pin-buffers.v': flopsOf(liberty).map(withPinBuffers).join(''),
  ...(clockGate && { 'library-gate.v': libraryGate(clockGate) }),
  'no-buffers.v': liberty.cells.filter(isBuffer).map(asWire).join(''),
});

export const mappingSteps = ({ liberty, recipe: { script }, clockGate }: Mapping): string[] => [
  clockGate ? 'techmap -map library-gate.v' : '',
  liberty.flop ? 'dfflibmap -liberty cells.lib' : '',
  abc(script),
  'read_liberty -lib -ignore_miss_func cells.lib',
  ...(liberty.flop ? pinBufferingSteps(liberty) : []),
  'opt_clean -purge',
];
