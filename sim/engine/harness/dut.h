// What the generic harness needs to know of a design. A generated binding supplies it.
#ifndef PELGATE_DUT_H
#define PELGATE_DUT_H
#include <cstdint>
#include <vector>

#include "verilated.h"
#if VM_TRACE
#include "verilated_vcd_c.h"
#endif

// `lanes` values of `bits` bits each, `stride` bits apart from bit `low` of a port on.
struct Field {
  void* port;
  int bytes;
  int low;
  int lanes;
  int bits;
  int stride;
  int64_t min;
  int64_t max;
};

struct StreamPorts {
  bool isInput;
  uint8_t* valid;
  uint8_t* ready;
  std::vector<Field> fields;
};

struct Dut {
  uint8_t* clock;
  uint8_t* resetN;
  std::vector<StreamPorts> streams;
};

Dut bindDut(VerilatedContext& context);
void evalDut();
void finishDut();
#if VM_TRACE
void traceDut(VerilatedVcdC& wave);
#endif
#endif
