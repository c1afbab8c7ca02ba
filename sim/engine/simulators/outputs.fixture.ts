import { Simulator } from './simulator.js';

/** What hardware gives at full rate in four states. A hang or a broken handshake throws. */
export async function outputsInIcarus(hardware, inputs, counts) {
  const simulator = await Simulator.start(hardware, { seed: 1, stalls: false, simulator: 'icarus' });
  const { outputs, fault } = await simulator.run({ inputs, counts }).finally(() => simulator.close());
  if (fault) throw new Error(fault);
  return outputs;
}
