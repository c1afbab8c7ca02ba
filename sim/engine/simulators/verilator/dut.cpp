// Compiled with each design, so that the harness is compiled only once.
#include "Vdut.h"

static Vdut* dut;

Dut bindDut(VerilatedContext& context) {
  dut = new Vdut(&context);
  return {&dut->clock, &dut->reset_n, &dut->driven[0], &dut->seen[0]};
}
void evalDut() { dut->eval(); }
void finishDut() { dut->final(); }
#if VM_TRACE
void traceDut(VerilatedVcdC& wave) { dut->trace(&wave, 99); }
#endif
