import { ElaborationError } from './errors.js';

// SystemVerilog's words count too, since many tools read .v files as SystemVerilog.
const KEYWORDS = new Set(
  `accept_on alias always always_comb always_ff always_latch and assert assign assume automatic before begin bind bins
  binsof bit break buf bufif0 bufif1 byte case casex casez cell chandle checker class clocking cmos config const
  constraint context continue cover covergroup coverpoint cross deassign default defparam design disable dist do edge
  else end endcase endchecker endclass endclocking endconfig endfunction endgenerate endgroup endinterface endmodule
  endpackage endprimitive endprogram endproperty endsequence endspecify endtable endtask enum event eventually expect
  export extends extern final first_match for force foreach forever fork forkjoin function generate genvar global
  highz0 highz1 if iff ifnone ignore_bins illegal_bins implements implies import incdir include initial inout input
  inside instance int integer interconnect interface intersect join join_any join_none large let liblist library local
  localparam logic longint macromodule mailbox matches medium modport module nand negedge nettype new nexttime nmos nor
  noshowcancelled not notif0 notif1 null or output package packed parameter pmos posedge primitive priority process
  program property protected pull0 pull1 pulldown pullup pure rand randc randcase randsequence rcmos real realtime ref
  reg reject_on release repeat restrict return rnmos rpmos rtran rtranif0 rtranif1 scalared semaphore sequence shortint
  shortreal showcancelled signed small soft solve specify specparam static string strong strong0 strong1 struct super
  supply0 supply1 table tagged task this throughout time timeprecision timeunit tran tranif0 tranif1 tri tri0 tri1
  triand trior trireg type typedef union unique unique0 unsigned until until_with untyped use uwire var vectored virtual
  void wait wait_order wand weak weak0 weak1 while wildcard wire with within wor xnor xor bool wreal`.split(/\s+/),
);

export const isIdentifier = (name: string): boolean => /^[A-Za-z_]\w*$/.test(name);
export const snakeCase = (name: string): string => name.replace(/(?<=[a-z\d])[A-Z]/g, (c) => `_${c.toLowerCase()}`);

/** The names in use in one module. */
export class Namespace {
  private readonly taken: Set<string>;

  constructor(
    private readonly moduleName: string,
    taken: Iterable<string> = ['clk_i', 'rst_ni', 'unused_bits', 'table_row'],
  ) {
    this.taken = new Set(taken);
  }

  claim(name: string): string {
    if (!isIdentifier(name) || KEYWORDS.has(name)) {
      throw new ElaborationError(`${this.moduleName}: '${name}' cannot be a Verilog name`);
    }
    if (this.taken.has(name)) throw new ElaborationError(`${this.moduleName}: the name '${name}' is used twice`);
    this.taken.add(name);
    return name;
  }

  /** Numbers only among names with the same stem, so a change elsewhere renames nothing. */
  derive(stem: string): string {
    let name = stem;
    for (let count = 2; this.taken.has(name) || KEYWORDS.has(name); count++) name = `${stem}${count}`;
    return this.claim(name);
  }

  copy(): Namespace {
    return new Namespace(this.moduleName, this.taken);
  }
}
