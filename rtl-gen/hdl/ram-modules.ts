import { ElaborationError } from './errors.js';
import type { Circuit, Statement, StatementOf } from './graph.js';
import { Module } from './module.js';
import type { Namespace } from './names.js';
import type { Net, Storage } from './operations.js';
import { flag, uint, upTo, widthOf, type Range } from './range.js';
import { netSignal, type Signal } from './signal.js';
import { field } from './stream.js';
import type { Wire } from './targets.js';

type RamIo = Record<'writeEnable' | 'writeAddress' | 'writeData' | 'readEnable' | 'readAddress', Signal> & {
  readData: Wire;
};

const wordOf = ({ range }: Storage): Range => uint(widthOf(range));

function declarePorts(m: Module, storage: Storage): RamIo {
  const address = upTo(storage.depth - 1);
  const word = wordOf(storage);
  return {
    writeEnable: m.input('write_enable', flag),
    writeAddress: m.input('write_address', address),
    writeData: m.input('write_data', word),
    readEnable: m.input('read_enable', flag),
    readAddress: m.input('read_address', address),
    readData: m.output('read_data', field(word, 'From the cycle after a read until the next read')),
  };
}

function macroFor(name: string, storage: Storage): Circuit<RamIo> {
  const m = new Module(name, `A RAM of ${storage.depth} words of ${widthOf(storage.range)} bits.`);
  const io = declarePorts(m, storage);
  const words = m.memory('words', storage.depth, wordOf(storage));
  words.write(io.writeEnable, io.writeAddress, io.writeData);
  io.readData.drive(words.readRegistered('word', io.readEnable, io.readAddress));
  return { ...m.finish(io, 1), macro: storage };
}

function withLateWrite(name: string, macro: Circuit<RamIo>, storage: Storage): Circuit<RamIo> {
  const m = new Module(name, 'Makes a RAM give the old word when an address is read while it is written.');
  m.explain(
    'A macro may give any word then. So each write waits in a register, from which a read of its address is served.',
  );
  const io = declarePorts(m, storage);
  m.comment('A write waits for a cycle, so that a read beside it finds the old word');
  const pending = m.delay('pending', io.writeEnable, { reset: 0 });
  const address = m.delay('pending_address', io.writeAddress);
  const word = m.delay('pending_data', io.writeData);

  m.comment('A read of the waiting word takes it from its register, and leaves the RAM alone');
  const hit = m.wire('hits_pending', pending.and(address.eq(io.readAddress)));
  const ram = m.instance('ram', macro);
  ram.writeEnable.drive(pending);
  ram.writeAddress.drive(address);
  ram.writeData.drive(word);
  ram.readEnable.drive(io.readEnable.and(hit.not()));
  ram.readAddress.drive(io.readAddress);
  const kept = (own: string, value: Signal): Signal => m.delay(own, value, { enable: io.readEnable });
  io.readData.drive(kept('forwarded', hit).mux(kept('forwarded_data', word), ram.readData));
  return m.finish(io, 1);
}

/** The RAM that a register is the output of. */
function ramRead(statement: Statement): Storage | undefined {
  const operation = statement.kind === 'load' ? statement.arms[0]?.[1].operation : undefined;
  return operation?.kind === 'read' && operation.storage.style === 'ram' ? operation.storage : undefined;
}

/** Turns the statements of one RAM into wires and instances. Each reader gets a copy of the RAM. */
class RamReplacement {
  private readonly circuit: Circuit<RamIo>;
  private readonly writeNets: Net[];

  constructor(
    stem: string,
    private readonly storage: Storage,
    private readonly names: Namespace,
    private readonly readers: readonly Statement[],
  ) {
    const macro = macroFor(`${stem}_ram`, storage);
    this.circuit = storage.ignoresCollisions ? macro : withLateWrite(`${stem}_old_word`, macro, storage);
    this.writeNets = this.circuit.ports.slice(0, 3).map(({ net }) => this.outside(storage.name, net));
  }

  write({ enable, address, value }: StatementOf<'write'>): Statement[] {
    return assignAll(this.writeNets, [enable, address, value]);
  }

  read(load: StatementOf<'load'>): Statement[] {
    const { circuit, storage, readers } = this;
    const { target, arms } = load;
    const name = readers.length > 1 ? `${storage.name}_${readers.indexOf(load)}` : storage.name;
    const readNets = circuit.ports.slice(3, 5).map(({ net }) => this.outside(name, net));
    // The register stays as another name for the output, which the writer drops.
    const output: Net = { ...target, kind: 'instance' };
    const outside = [...this.writeNets, ...readNets, output];
    const nets = new Map(circuit.ports.map(({ net }, at) => [net, outside[at]]));
    const [[enable, word]] = arms;
    return [
      ...assignAll(readNets, [enable, word.operands[0]]),
      { kind: 'instance', name: this.names.derive(`u_${name}`), circuit, nets },
      ...assignAll([target], [netSignal(output)]),
    ];
  }

  private outside(stem: string, port: Net): Net {
    return { ...port, kind: 'forward', name: this.names.derive(`${stem}_${port.name.slice(0, -2)}`) };
  }
}

const assignAll = (targets: readonly Net[], values: readonly Signal[]): Statement[] =>
  targets.map((target, at) => ({ kind: 'assign', target, value: values[at] }));

/** The same behaviour, with each RAM in a module that a macro can replace. */
export function withRamModules(top: Circuit): Circuit {
  const rewritten = new Map<Circuit, Circuit>();
  const rewrite = (circuit: Circuit): Circuit => {
    const known = rewritten.get(circuit);
    if (known) return known;
    const names = circuit.names.copy();
    const rams = new Map<Storage | undefined, RamReplacement>();
    for (const statement of circuit.statements) {
      if (statement.kind !== 'write' || statement.storage.style !== 'ram') continue;
      const { storage } = statement;
      if (rams.has(storage))
        throw new ElaborationError(`${circuit.name}: '${storage.name}' has two writes, and a RAM module has one`);
      const stem = circuit === top ? storage.name : `${circuit.name}_${storage.name}`;
      const readers = circuit.statements.filter((other) => ramRead(other) === storage);
      rams.set(storage, new RamReplacement(stem, storage, names, readers));
    }
    const statements = circuit.statements.flatMap((statement): Statement | Statement[] => {
      if (statement.kind === 'instance') return { ...statement, circuit: rewrite(statement.circuit) };
      if (statement.kind === 'write') return rams.get(statement.storage)?.write(statement) ?? statement;
      return (statement.kind === 'load' && rams.get(ramRead(statement))?.read(statement)) || statement;
    });
    const result = { ...circuit, names, statements };
    rewritten.set(circuit, result);
    return result;
  };
  return rewrite(top);
}
