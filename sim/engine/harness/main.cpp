// Drives any design's streams in batches. Requests arrive on standard input and replies leave on descriptor 3, both as
// doubles; sim/engine/verilator.ts is the other end. Arguments: seed, stalls (0 or 1), power-up state (0 for zeros,
// 1 for ones, 2 for random bits), waveform file, coverage file, asynchronous reset (0 or 1). An empty name means no file.
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <random>
#include <tuple>

#include "dut.h"
#if VM_COVERAGE
#include "verilated_cov.h"
#endif

namespace {

enum Outcome { kDone, kHang, kNotHeld, kExtraItem, kEndedByDesign = 5 };

std::mt19937_64 rng;
bool stalls;
bool countsCoverage;
bool asyncReset;

struct Stream : StreamPorts {
  size_t stride = 0;
  std::vector<double> items;
  size_t moved = 0;    // items transferred
  size_t counted = 0;  // those that count towards `wanted`
  size_t wanted = 0;
  size_t limit = 0;
  long endColumn = -1;  // if set, only items with this flag count
  bool continues = false;  // the next batch has more of it
  bool waiting = false;
  std::vector<double> offered;
  unsigned stallPercent = 0;
  bool waitsForValid = false;
  int moodCycles = 0;

  // The rate of stalls changes now and then, so a run has full-speed, choppy and almost blocked spells.
  bool stalled() {
    if (!stalls) return false;
    if (--moodCycles < 0) {
      static const unsigned percents[] = {0, 0, 0, 0, 10, 30, 50, 75, 95, 100};
      stallPercent = percents[rng() % 10];
      moodCycles = 1 + rng() % (stallPercent >= 95 ? 48 : 200);
      waitsForValid = rng() % 8 == 0;
    }
    return stallPercent > 0 && rng() % 100 < stallPercent;
  }
};

uint64_t lowBits(int count) { return ~uint64_t{0} >> (64 - count); }

// Ports are little-endian integers or word arrays, and a value has at most 53 bits: it spans at most 8 bytes.
void putLane(const Field& field, int lane, int64_t value) {
  if (field.stride > field.bits) value = (value & lowBits(field.bits)) | rng() << field.bits;
  const int bit = field.low + lane * field.stride, bytes = std::min(8, field.bytes - bit / 8);
  uint8_t* at = static_cast<uint8_t*>(field.port) + bit / 8;
  uint64_t word = 0;
  std::memcpy(&word, at, bytes);
  const uint64_t mask = lowBits(field.stride) << bit % 8;
  word = (word & ~mask) | (static_cast<uint64_t>(value) << bit % 8 & mask);
  std::memcpy(at, &word, bytes);
}

// The bits up to the next lane count too, so they have to extend the value.
int64_t getLane(const Field& field, int lane) {
  const int bit = field.low + lane * field.stride;
  uint64_t word = 0;
  std::memcpy(&word, static_cast<uint8_t*>(field.port) + bit / 8, std::min(8, field.bytes - bit / 8));
  word = word >> bit % 8 & lowBits(field.stride);
  return field.min < 0 && word >> (field.stride - 1) ? word | ~lowBits(field.stride) : word;
}

// A value left open (NaN) is random within its range. With no item, the port carries any bits at all, except
// where coverage is counted: junk that reaches a point has tested nothing there.
void driveItem(const Stream& stream, const double* item) {
  for (const Field& field : stream.fields) {
    for (int lane = 0; lane < field.lanes; lane++) {
      if (!item) {
        const uint64_t junk = rng();
        if (!countsCoverage) putLane(field, lane, junk);
        continue;
      }
      const double value = *item++;
      putLane(field, lane, std::isnan(value) ? field.min + rng() % (field.max - field.min + 1) : static_cast<int64_t>(value));
    }
  }
}

void sampleItem(const Stream& stream, std::vector<double>& item) {
  item.clear();
  for (const Field& field : stream.fields) {
    for (int lane = 0; lane < field.lanes; lane++) item.push_back(getLane(field, lane));
  }
}

class Bench {
 public:
  std::vector<Stream> streams;
  size_t culprit = 0;
  long cycles = 0;
  long latency = -1;
  long idleLimit = 0;
  long drainCycles = 0;

  explicit Bench(VerilatedContext& context) : context_(context), dut_(bindDut(context)) {
    for (const StreamPorts& ports : dut_.streams) {
      Stream& stream = streams.emplace_back();
      static_cast<StreamPorts&>(stream) = ports;
      for (const Field& field : ports.fields) stream.stride += field.lanes;
    }
  }

  // A single cycle of reset has to be enough.
  void reset() {
    for (Stream& stream : streams) {
      *(stream.isInput ? stream.valid : stream.ready) = 0;
      stream.waiting = false;
    }
    if (asyncReset) return resetBetweenEdges();
    *dut_.resetN = 0;
    setClock(0);
    setClock(1);
    *dut_.resetN = 1;
  }

  // Runs the loaded batch from its start, to its end or for `cycleLimit` cycles.
  Outcome run(long cycleLimit = -1) {
    for (Stream& stream : streams) {
      stream.moved = stream.counted = 0;
      if (!stream.isInput) stream.items.clear();
    }
    cycles = 0;
    latency = firstInput_ = -1;
    for (long now = 0; now != cycleLimit && !paused(); now++) {
      if (context_.gotFinish()) break;
      const bool draining = complete();
      if (draining && now - cycles >= drainCycles) break;
      if (!draining && now - cycles >= idleLimit) return kHang;
      for (Stream& stream : streams) drive(stream, draining);
      setClock(0);
      for (culprit = 0; culprit < streams.size(); culprit++) {
        if (const Outcome fault = observe(streams[culprit], now)) return fault;
      }
      setClock(1);
    }
    return context_.gotFinish() ? kEndedByDesign : kDone;
  }

#if VM_COVERAGE
  // Flushes the power-up state out with a run of the loaded batch, and starts the counts from the reset that follows.
  // The stalls to come stay those of the checked run.
  void startCounting(VerilatedCovContext& coverage) {
    const auto before = std::make_pair(rng, streams);
    reset();
    run();
    reset();
    evalDut();
    coverage.zero();
    std::tie(rng, streams) = before;
  }
#endif

#if VM_TRACE
  VerilatedVcdC wave;
  bool recording = false;

  void record(const char* path) {
    recording = path != nullptr;
    if (!recording || wave.isOpen()) return;
    traceDut(wave);
    wave.set_time_resolution("1ps");  // Verilator 5.006 would write seconds.
    wave.open(path);
  }
#endif

 private:
  VerilatedContext& context_;
  Dut dut_;
  long firstInput_ = -1;
  uint64_t time_ = 0;
  unsigned resets_ = 0;
  std::vector<double> sampled_;

  bool complete() const {
    for (const Stream& stream : streams) {
      if (stream.counted < stream.wanted) return false;
    }
    return true;
  }

  // The next batch takes up from this very cycle.
  bool paused() const {
    for (const Stream& stream : streams) {
      if (stream.continues && (stream.counted == stream.wanted || (!stream.isInput && stream.moved == stream.limit))) return true;
    }
    return false;
  }

  // By turns: a pulse while the clock is low, one while it is high, and one that lasts over a rising edge.
  void resetBetweenEdges() {
    const unsigned turn = resets_++ % 3;
    *dut_.resetN = 1;
    if (turn != 1) setClock(0);
    *dut_.resetN = 0;
    settle(time_ + 1000);
    if (turn == 2) setClock(1);
    *dut_.resetN = 1;
    settle(time_ + 3000);
  }

  void setClock(int level) {
    *dut_.clock = level;
    settle(time_ += 5000);
  }

  void settle(uint64_t time) {
    evalDut();
#if VM_TRACE
    if (recording) wave.dump(time);
#endif
  }

  void drive(Stream& stream, bool draining) {
    if (!stream.isInput) {
      *stream.ready = draining || !(stream.stalled() || (stream.waitsForValid && !stream.waiting));
    } else if (!stream.waiting) {
      *stream.valid = stream.moved < stream.wanted && !stream.stalled();
      driveItem(stream, *stream.valid ? stream.items.data() + stream.moved * stream.stride : nullptr);
    }
  }

  Outcome observe(Stream& stream, long now) {
    const bool fires = *stream.valid && *stream.ready;
    if (!stream.isInput) {
      if (*stream.valid) sampleItem(stream, sampled_);
      if (stream.waiting && (!*stream.valid || sampled_ != stream.offered)) return kNotHeld;
      if (*stream.valid && !fires) stream.offered = sampled_;
      if (fires && (stream.counted == stream.wanted || stream.moved == stream.limit)) return kExtraItem;
      if (fires) stream.items.insert(stream.items.end(), sampled_.begin(), sampled_.end());
    }
    stream.waiting = *stream.valid && !fires;
    if (!fires) return kDone;
    if (stream.isInput && firstInput_ < 0) firstInput_ = now;
    if (!stream.isInput && latency < 0) latency = now - std::max(firstInput_, 0L);
    stream.moved++;
    stream.counted += stream.endColumn < 0 || sampled_[stream.endColumn] != 0;
    cycles = now + 1;
    return kDone;
  }
};

void receive(double* values, size_t count) {
  if (std::fread(values, sizeof(double), count, stdin) != count) std::exit(1);
}

void loadBatch(Bench& bench) {
  for (Stream& stream : bench.streams) {
    double header[4];
    receive(header, 4);
    stream.wanted = header[0];
    stream.limit = header[1];
    stream.endColumn = header[2];
    stream.continues = header[3];
    stream.items.resize(stream.isInput ? stream.wanted * stream.stride : 0);
    receive(stream.items.data(), stream.items.size());
  }
}

void reply(FILE* out, const Bench& bench, Outcome outcome) {
  std::vector<double> message = {0, double(outcome), double(bench.culprit), double(bench.cycles), double(bench.latency)};
  for (const Stream& stream : bench.streams) {
    message.push_back(stream.moved);
    if (!stream.isInput) message.insert(message.end(), stream.items.begin(), stream.items.end());
  }
  message[0] = message.size();
  std::fwrite(message.data(), sizeof(double), message.size(), out);
  std::fflush(out);
}

}  // namespace

int main(int argc, char** argv) {
  if (argc < 7) return 2;
  const unsigned long long seed = std::strtoull(argv[1], nullptr, 10);
  rng.seed(seed);
  stalls = argv[2][0] == '1';
  const char *waveFile = argv[4], *coverageFile = argv[5];
  countsCoverage = *coverageFile;
  asyncReset = argv[6][0] == '1';
  VerilatedContext context;
  context.commandArgs(argc, argv);
  context.randReset(std::atoi(argv[3]));
  context.randSeed(1 + seed % 0x7ffffffe);
  // A failed assertion, $error or $stop then sets gotFinish(), as $finish does.
  context.fatalOnError(false);
  context.traceEverOn(VM_TRACE);
  Bench bench(context);
  FILE* out = fdopen(3, "wb");

  bool poweredUp = false;
  for (double request[4]; std::fread(request, sizeof(double), 4, stdin) == 4; poweredUp = true) {
    const long breakWithin = request[2];
    bench.idleLimit = request[0];
    bench.drainCycles = request[3];
    loadBatch(bench);
#if VM_TRACE
    bench.record(request[1] && *waveFile ? waveFile : nullptr);
#endif
#if VM_COVERAGE
    if (!poweredUp && countsCoverage) bench.startCounting(*context.coveragep());
#endif
    if (!poweredUp || breakWithin > 0) bench.reset();
    if (breakWithin > 0) {
      bench.run(1 + rng() % breakWithin);
      bench.reset();
    }
    const Outcome outcome = bench.run();
#if VM_TRACE
    if (bench.recording) bench.wave.flush();
#endif
    reply(out, bench, outcome);
  }
  if (poweredUp && !context.gotFinish()) finishDut();
  std::fflush(stdout);
#if VM_COVERAGE
  // Added up over a module's instances, single changes would pass for a toggle.
  context.coveragep()->forcePerInstance(true);
  if (countsCoverage) context.coveragep()->write(coverageFile);
#endif
  std::_Exit(0);
}
