import { any, all, emitVerilog, flag, isSigned, Module, sint, uint, widthOf } from '../rtl-gen/hdl/index.js';
import { readDesign, runYosys } from '../synth/yosys.js';
import { neverRises, writeModel } from './abc.js';

const SECONDS = 100;

/**
 * Whether each pair of signals that `build` returns is equal for all inputs within `ranges`: 'proved' or 'refuted'.
 * The logic must have no registers. The proof is on its emitted Verilog.
 */
export async function proveEqual(ranges, build) {
  const m = new Module('pairs', 'Whether two ways to a value differ.');
  const ports = Object.entries(ranges).map(([name, range]) => {
    const port = m.input(name, (isSigned(range) ? sint : uint)(widthOf(range)));
    return { name, port, value: port.narrow(range), isLegal: all(port.ge(range.min), port.le(range.max)) };
  });
  const pairs = build(m, Object.fromEntries(ports.map(({ name, value }) => [name, value])));
  const differs = m.output('differs', flag);
  differs.drive(all(...ports.map(({ isLegal }) => isLegal), any(...pairs.map(([ours, theirs]) => ours.ne(theirs)))));
  const verilog = emitVerilog(
    m.finish({ ...Object.fromEntries(ports.map(({ name, port }) => [name, port])), differs }, 0),
  );
  const script = [readDesign(verilog), 'hierarchy -top pairs; proc -norom; flatten', writeModel('pairs.blif')];
  const read = await runYosys(script, verilog.files);
  return (await neverRises(read('pairs.blif'), 'iprove', SECONDS)).outcome;
}
