import { ElaborationError } from './errors.js';
import type { Circuit, Statement, StatementOf } from './graph.js';
import { Module } from './module.js';
import type { Namespace } from './names.js';
import type { Net, Storage } from './operations.js';
import { flag, uint, upTo, widthOf, type Range } from './range.js';
import { netSignal, type Signal } from './signal.js';
import { field } from './stream.js';
import type { Wire } from './targets.js';

/** Memory compilers make nothing smaller, and below about this a macro's edges would outweigh the flip-flops that it saves. */
const SMALLEST_MACRO = { words: 32, bits: 512 };

type WritePort = Record<'writeEnable' | 'writeAddress' | 'writeData', Signal>;
type ReadPort = Record<'readEnable' | 'readAddress', Signal> & { readData: Wire };
type RamIo = WritePort & ReadPort;

const wordOf = ({ range }: Storage): Range => uint(widthOf(range));
const addressOf = ({ depth }: Storage): Range => upTo(depth - 1);
const sizeOf = ({ depth, range }: Storage): string => `${depth} words of ${widthOf(range)} bits`;

const fitsMacro = ({ depth, range }: Storage): boolean =>
  depth >= SMALLEST_MACRO.words && depth * widthOf(range) >= SMALLEST_MACRO.bits;

const writePort = (m: Module, storage: Storage): WritePort => ({
  writeEnable: m.input('write_enable', flag),
  writeAddress: m.input('write_address', addressOf(storage)),
  writeData: m.input('write_data', wordOf(storage)),
});

const readPort = (m: Module, storage: Storage, name = 'read'): ReadPort => ({
  readEnable: m.input(`${name}_enable`, flag),
  readAddress: m.input(`${name}_address`, addressOf(storage)),
  readData: m.output(`${name}_data`, field(wordOf(storage), 'From the cycle after a read until the next read')),
});

const declarePorts = (m: Module, storage: Storage): RamIo => ({ ...writePort(m, storage), ...readPort(m, storage) });

function macroFor(name: string, storage: Storage): Circuit<RamIo> {
  const m = new Module(name, `A RAM of ${sizeOf(storage)}.`);
  const io = declarePorts(m, storage);
  const words = m.memory('words', storage.depth, wordOf(storage));
  words.write(io.writeEnable, io.writeAddress, io.writeData);
  io.readData.drive(words.readRegistered('word', io.readEnable, io.readAddress));
  return { ...m.finish(io, 1), macro: storage };
}

function flopsFor(name: string, storage: Storage, readers: number): Circuit {
  const m = new Module(name, `Flip-flops for ${sizeOf(storage)}, which are too few for a RAM macro.`);
  const { writeEnable, writeAddress, writeData } = writePort(m, storage);
  const suffixes = Array.from({ length: readers }, (_, at) => (readers > 1 ? `_${at}` : ''));
  const ports = suffixes.map((suffix) => readPort(m, storage, `read${suffix}`));
  const words = m.memory('words', storage.depth, wordOf(storage), 'flops');
  words.write(writeEnable, writeAddress, writeData);
  ports.forEach(({ readEnable, readAddress, readData }, at) =>
    readData.drive(words.readRegistered(`word${suffixes[at]}`, readEnable, readAddress)),
  );
  return m.finish({}, 1);
}

function withLateWrite(name: string, macro: Circuit<RamIo>, storage: Storage): Circuit<RamIo> {
  const m = new Module(name, 'Makes a RAM give the old word when an address is read while it is written.');
  m.explain(
    'A macro may give any word then. So each write waits in a register, from which a read of its address is served.',
  );
  const io = declarePorts(m, storage);
  m.comment('A write waits for a cycle, so that a read beside it finds the old word');
  const pending = m.delay('pending', io.writeEnable, { reset: 0 });
  const address = m.delay('pending_address', io.writeAddress, { enable: io.writeEnable });
  const word = m.delay('pending_data', io.writeData, { enable: io.writeEnable });

  m.comment('A read of the waiting word takes it from its register, and leaves the RAM alone');
  const hit = m.wire('hits_pending', pending.and(address.eq(io.readAddress)));
  const ram = m.instance('ram', macro);
  ram.writeEnable.drive(pending);
  ram.writeAddress.drive(address);
  ram.writeData.drive(word);
  ram.readEnable.drive(io.readEnable.and(hit.not()));
  ram.readAddress.drive(io.readAddress);
  const isForwarded = m.delay('forwarded', hit, { enable: io.readEnable });
  const forwarded = m.delay('forwarded_data', word, { enable: io.readEnable.and(hit) });
  io.readData.drive(isForwarded.mux(forwarded, ram.readData));
  return m.finish(io, 1);
}

/** The module that takes a RAM's place. Flip-flops serve all readers, but a macro has one read port. */
function moduleFor(stem: string, storage: Storage, readers: number): Circuit {
  if (!fitsMacro(storage)) return { ...flopsFor(`${stem}_flops`, storage, readers), standsFor: storage };
  const macro = macroFor(`${stem}_ram`, storage);
  const circuit = storage.ignoresCollisions ? macro : withLateWrite(`${stem}_old_word`, macro, storage);
  return { ...circuit, standsFor: storage };
}

/** The RAM that a register is the output of. */
function ramRead(statement: Statement): Storage | undefined {
  const operation = statement.kind === 'load' ? statement.arms[0]?.[1].operation : undefined;
  return operation?.kind === 'read' && operation.storage.style === 'ram' ? operation.storage : undefined;
}

/** The write port and each read port of a RAM's module have so many of its ports, in this order. */
const PORT_NETS = 3;

/** Turns the statements of one RAM into wires and instances. Each reader of a macro gets a copy of it. */
class RamReplacement {
  private readonly circuit: Circuit;
  private readonly writeNets: Net[];
  /** Those of the read ports that wait for their instance. */
  private readNets: Net[] = [];

  constructor(
    stem: string,
    private readonly storage: Storage,
    private readonly names: Namespace,
    private readonly readers: readonly Statement[],
  ) {
    this.circuit = moduleFor(stem, storage, readers.length);
    this.writeNets = this.circuit.ports.slice(0, PORT_NETS).map(({ net }) => this.outside(storage.name, net));
  }

  write({ enable, address, value }: StatementOf<'write'>): Statement[] {
    return assignAll(this.writeNets, [enable, address, value]);
  }

  read(load: StatementOf<'load'>): Statement[] {
    const { circuit, storage, readers } = this;
    const { target, arms } = load;
    const isCopied = readers.length > 1 && fitsMacro(storage);
    const name = isCopied ? `${storage.name}_${readers.indexOf(load)}` : storage.name;
    const first = PORT_NETS + this.readNets.length;
    const inputs = circuit.ports.slice(first, first + 2).map(({ net }) => this.outside(name, net));
    // The register stays as another name for the output, which the writer drops.
    const output: Net = { ...target, kind: 'instance' };
    this.readNets.push(...inputs, output);
    const [[enable, word]] = arms;
    return [
      ...assignAll(inputs, [enable, word.operands[0]]),
      ...this.instanceIfWired(name),
      ...assignAll([target], [netSignal(output)]),
    ];
  }

  private instanceIfWired(name: string): Statement[] {
    const { circuit } = this;
    const outside = [...this.writeNets, ...this.readNets];
    if (outside.length < circuit.ports.length) return [];
    this.readNets = [];
    const nets = new Map(circuit.ports.map(({ net }, at) => [net, outside[at]]));
    return [{ kind: 'instance', name: this.names.derive(`u_${name}`), circuit, nets }];
  }

  private outside(stem: string, port: Net): Net {
    return { ...port, kind: 'forward', name: this.names.derive(`${stem}_${port.name.slice(0, -2)}`) };
  }
}

const assignAll = (targets: readonly Net[], values: readonly Signal[]): Statement[] =>
  targets.map((target, at) => ({ kind: 'assign', target, value: values[at] }));

/** The same behaviour, with each RAM in a module that a macro can replace, or in one of flip-flops if it is too small. */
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
