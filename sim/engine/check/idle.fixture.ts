// Pauses a design's traffic again and again, and fails if anything is clocked in a pause. It runs in Icarus.
import { instanceLine, portsOf } from '../simulators/hardware.js';

const TOP = 'idle_watch';
/** Longer than any of our blocks works without a transfer. */
const LONGEST_WORK = 2000;
const JUNK_CYCLES = 24;

/** Where a statement's `<=` stands. One in a condition is inside brackets. */
function assignmentIn(statement) {
  let depth = 0;
  for (const { 0: token, index } of statement.matchAll(/[([{]|[)\]}]| <= /g)) {
    if (token !== ' <= ') depth += '([{'.includes(token) ? 1 : -1;
    else if (depth === 0) return index;
  }
  return undefined;
}

/** A data register or a RAM port reports every cycle in which it is enabled; a register with a reset, every change. */
function watchBlock(file, block) {
  const hasReset = block.includes('if (!rst_ni)');
  return block.replace(/[^;]*;/g, (statement) => {
    const at = assignmentIn(statement);
    if (at === undefined) return statement;
    const [target] = /\w+(\[([^[\]]|\[[^[\]]*\])*\])*$/.exec(statement.slice(0, at));
    const value = statement.slice(at + ' <= '.length, -1);
    const report = `${hasReset ? `if (${target} !== (${value})) ` : ''}${TOP}.saw("${file}: ${target}");`;
    return `${statement.slice(0, at - target.length)}begin ${target} <= ${value}; ${report} end`;
  });
}

const watchFile = (file, text) =>
  text.replace(/ *\/\/.*/g, '').replace(/^( *)always @\(posedge[^]*?^\1end$/gm, (block) => watchBlock(file, block));

/** The lines that stand between a stream's ports and the block. */
function pauser({ name, isInput, valid, ready, text, width }) {
  const outer = (own) => own.replace(/\w+/g, 'outer_$&');
  const junk = `{${Array(Math.ceil(width / 32)).fill('$random')}}`;
  if (!isInput) {
    return `
  reg ${name}_junk;
  always @(posedge clk_i) ${name}_junk <= $random;
  assign ${ready} = phase == RUN ? ${outer(ready)} : ~stalls_outputs & (phase == SETTLE | ${name}_junk);
  assign ${outer(valid)} = ${valid} & ${ready};
  assign ${outer(text)} = ${text};`;
  }
  return `
  reg ${name}_waits = 0;
  reg [${width - 1}:0] ${name}_junk = 0;
  always @(posedge clk_i) ${name}_waits <= ${valid} & ~${ready};
  always @(posedge clk_i) if (phase == JUNK) ${name}_junk <= ${junk};
  assign ${valid} = ${outer(valid)} & (phase == RUN | ${name}_waits);
  assign ${outer(ready)} = ${valid} & ${ready};
  assign ${text} = ${valid} ? ${outer(text)} : ${name}_junk;`;
}

/**
 * In a pause no new item is offered, and by turns the outputs drain or stall. Once the block has settled, its idle inputs carry
 * junk, and the outputs' ready toggles if they have drained.
 */
export function watchedWhenIdle(hardware) {
  const ports = portsOf(hardware);
  const [, , ...pins] = ports.pins;
  const isOutput = (pin) => hardware.circuit.ports.some(({ net }) => net.name === pin && net.kind === 'output');
  const transfers = ports.streams.map(({ valid, ready }) => `${valid} & ${ready}`);
  const watcher = `module ${TOP} (clk_i, rst_ni, ${pins.map(({ name }) => `.${name}(outer_${name})`)});
  input clk_i, rst_ni;
  ${pins.map(({ name, width }) => `${isOutput(name) ? 'output' : 'input'} [${width - 1}:0] outer_${name}; wire [${width - 1}:0] ${name};`).join('\n')}
  localparam [31:0] RUN = 0, SETTLE = 1, JUNK = 2;
  integer phase = RUN, left = 1, quiet = 0;
  reg stalls_outputs = 1;

  task saw(input [8*120-1:0] what);
    begin
      quiet = 0;
      if (phase == JUNK) $error("clocked while idle: %0s", what);
    end
  endtask

  always @(negedge clk_i) quiet = quiet + 1;
  always @(posedge clk_i) begin
    left <= left - 1;
    if (phase == RUN && left == 0) {phase, left, stalls_outputs} <= {SETTLE, 32'd${LONGEST_WORK}, ~stalls_outputs};
    if (phase == SETTLE && (${transfers.join(' | ')})) left <= ${LONGEST_WORK};
    else if (phase == SETTLE && (left == 0 || (quiet > 4 && left < ${LONGEST_WORK - 4}))) {phase, left} <= {JUNK, 32'd${JUNK_CYCLES}};
    if (phase == JUNK && left == 0) {phase, left} <= {RUN, {$random} % 32'd100};
  end
  ${ports.streams.map(pauser).join('\n')}
  ${instanceLine(hardware.top, ports)}
endmodule
`;
  const files = Object.entries(hardware.files).map(([file, text]) => [file, watchFile(file, text)]);
  return { ...hardware, top: TOP, files: { ...Object.fromEntries(files), [`${TOP}.v`]: watcher } };
}
