// What the harness needs of a design, which wrapper.ts has given the same four ports as any other.
#ifndef PELGATE_DUT_H
#define PELGATE_DUT_H
#include <cstdint>

#include "verilated.h"
#if VM_TRACE
#include "verilated_vcd_c.h"
#endif

// The first word of `driven` and of `seen` has a handshake bit for each stream. The streams' items follow in order,
// each in whole words.
struct Dut {
  uint8_t* clock;
  uint8_t* resetN;
  uint32_t* driven;
  const uint32_t* seen;
};

Dut bindDut(VerilatedContext& context);
void evalDut();
void finishDut();
#if VM_TRACE
void traceDut(VerilatedVcdC& wave);
#endif
#endif
