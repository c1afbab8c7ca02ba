// Drives any design's streams, and compares its outputs with the expected items. Orders arrive on standard input and
// replies leave on descriptor 3; ../driver.ts says what they hold, and driver.ts gives the arguments.
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <tuple>
#include <vector>

#include "dut.h"
#if VM_COVERAGE
#include "verilated_cov.h"
#endif

namespace {

enum Outcome { kDone, kPaused, kBrokenOff, kHang, kNotHeld, kExtraItem, kUnknown, kEndedByDesign };

// Stops a design that never ends its frame: frames may be too long by so many items for each one put in.
constexpr int64_t kFrameGrowthLimit = 64;
constexpr uint64_t kCyclePicoseconds = 10000;

// SplitMix64.
struct Random {
  uint64_t state;

  uint32_t next() {
    uint64_t mixed = state += 0x9e3779b97f4a7c15;
    mixed = (mixed ^ mixed >> 30) * 0xbf58476d1ce4e5b9;
    return (mixed ^ mixed >> 27) * 0x94d049bb133111eb >> 32;
  }
  uint32_t below(uint32_t bound) { return uint64_t{next()} * bound >> 32; }
};

Random rng;
bool stalls;
bool countsCoverage;
bool holdsIdleInputs;
bool asyncReset;
bool registersInputs;

struct Stream {
  bool isInput;
  uint32_t bit;  // of its handshake
  size_t words;  // in an item
  size_t offset;  // of its item, in `driven` or `seen`

  // Items to send, or items to expect, each followed by its mask.
  std::vector<uint32_t> queue;
  size_t head = 0;
  int64_t position = 0;
  bool continues = false;
  int endBit = -1;
  bool collects = false;
  bool skipsFrame = false;

  bool waiting = false;
  std::vector<uint32_t> offered;
  uint32_t stallPercent = 0;
  bool waitsForValid = false;
  int moodCycles = 0;

  bool empty() const { return head == queue.size(); }
  const uint32_t* front() const { return queue.data() + head; }
  size_t rowWords() const { return isInput ? words : 2 * words; }
  bool endsFrame(const uint32_t* item) const { return item[endBit / 32] >> endBit % 32 & 1; }

  void pop() {
    head += rowWords();
    position++;
  }

  // Passes over what a frame that ended early should have had.
  void skipFrame() {
    for (; skipsFrame && !empty(); pop()) skipsFrame = !endsFrame(front());
  }

  // The rate of stalls changes now and then, so a run has full-speed, choppy and almost blocked spells.
  bool stalled() {
    if (!stalls) return false;
    if (--moodCycles < 0) {
      static const uint32_t percents[] = {0, 0, 0, 0, 10, 30, 50, 75, 95, 100};
      stallPercent = percents[rng.below(10)];
      moodCycles = 1 + rng.below(stallPercent >= 95 ? 48 : 200);
      waitsForValid = rng.below(8) == 0;
    }
    return stallPercent > 0 && rng.below(100) < stallPercent;
  }
};

// What is counted from the start of a batch.
struct Batch {
  int64_t now = 0;
  int64_t cycles = 0;  // up to the last transfer
  int64_t firstInput = -1;
  int64_t firstOutput = -1;
  int64_t frameGrowthLeft = kFrameGrowthLimit;
  bool hasWrongItem = false;
};

class Bench {
 public:
  std::vector<Stream> streams;
  int64_t cycleLimit = -1, drainCycles = 0, idleLimit = 0;
  FILE* portLog = nullptr;
  int64_t cyclesToLog = 0;

  explicit Bench(VerilatedContext& context) : context_(context), dut_(bindDut(context)) {}

  // The arguments are the widths of the streams in words, negative for an output.
  void layOut(char** arguments, int count) {
    size_t offsets[2] = {1, 1};
    for (int at = 0; at < count; at++) {
      Stream& stream = streams.emplace_back();
      stream.isInput = std::atoi(arguments[at]) > 0;
      stream.bit = 1u << at;
      stream.words = std::abs(std::atoi(arguments[at]));
      stream.offset = offsets[stream.isInput];
      stream.offered.resize(stream.words);
      offsets[stream.isInput] += stream.words;
    }
    std::tie(seenWords_, drivenWords_) = std::make_pair(offsets[false], offsets[true]);
    std::fill_n(dut_.driven, drivenWords_, 0);
    *dut_.clock = 0;
    *dut_.resetN = 1;
  }

  void startBatch() {
    batch_ = {};
    for (Stream& stream : streams) {
      stream.queue.clear();
      stream.head = stream.position = stream.skipsFrame = 0;
    }
  }

  // A single cycle of reset has to be enough. An asynchronous one is by turns a pulse while the clock is low, one while
  // it is high, and one that lasts over a rising edge.
  void reset() {
    for (Stream& stream : streams) stream.waiting = false;
    beginCycle();
    dut_.driven[0] = 0;
    if (!asyncReset) {
      *dut_.resetN = 0;
      return endCycle();
    }
    const unsigned turn = resets_++ % 3;
    *dut_.clock = turn == 1;
    settle(5000);
    *dut_.resetN = 0;
    settle(6000);
    *dut_.resetN = turn != 2;
    settle(8000);
    isEdgeDue_ = turn == 2;
    cycle_++;
  }

  // Runs the batch to its end, or until a stream needs more items. The next order takes up from that very cycle.
  Outcome run() {
    for (Stream& stream : streams) stream.skipFrame();
    survey();
    for (int64_t& now = batch_.now; !context_.gotFinish(); now++) {
      if (isStarved_) return kPaused;
      if (isComplete_ && now - batch_.cycles >= drainCycles) return kDone;
      if (!isComplete_ && now - batch_.cycles >= idleLimit) return kHang;
      if (now == cycleLimit && !batch_.hasWrongItem) return kBrokenOff;
      beginCycle();
      drive();
      endCycle();
      if (cyclesToLog > 0) logPorts();
      if (const Outcome fault = observe()) return fault;
    }
    return kEndedByDesign;
  }

  void reply(FILE* out, Outcome outcome) {
    const int64_t latency = batch_.firstOutput < 0 ? -1 : batch_.firstOutput - std::max<int64_t>(batch_.firstInput, 0);
    const int64_t cycle = cycle_ - (outcome == kHang ? idleLimit : 1);
    std::vector<double> message = {0, double(outcome), double(culprit_), double(batch_.cycles), double(latency), double(cycle)};
    for (const Stream& stream : streams) message.push_back(stream.position);
    message.insert(message.end(), returned_.begin(), returned_.end());
    message[0] = message.size();
    returned_.clear();
    std::fwrite(message.data(), sizeof(double), message.size(), out);
    std::fflush(out);
  }

#if VM_COVERAGE
  // Flushes the power-up state out with a run of the loaded items, and starts the counts from the reset that follows.
  // The stalls to come stay those of the checked run.
  void startCounting(VerilatedCovContext& coverage) {
    const auto before = std::make_tuple(rng, streams, batch_, returned_);
    reset();
    run();
    reset();
    beginCycle();
    evalDut();
    coverage.zero();
    std::tie(rng, streams, batch_, returned_) = before;
  }
#endif

#if VM_TRACE
  VerilatedVcdC wave;

  void record(const char* path, int64_t from, int64_t to) {
    std::tie(waveFrom_, waveTo_) = std::make_pair(from, to);
    traceDut(wave);
    wave.set_time_resolution("1ps");  // Verilator 5.006 would write seconds.
    wave.open(path);
  }
#endif

 private:
  VerilatedContext& context_;
  Dut dut_;
  Batch batch_;
  int64_t cycle_ = 0;  // since power-up
  int64_t waveFrom_ = 0, waveTo_ = -1;
  unsigned resets_ = 0;
  size_t culprit_ = 0, drivenWords_ = 0, seenWords_ = 0;
  bool isEdgeDue_ = false, isComplete_ = false, isStarved_ = false;
  std::vector<double> returned_;

  void settle(uint64_t picoseconds) {
    evalDut();
#if VM_TRACE
    if (cycle_ >= waveFrom_ && cycle_ <= waveTo_) wave.dump(cycle_ * kCyclePicoseconds + picoseconds);
#endif
  }

  void risingEdge() {
    if (!isEdgeDue_) return;
    *dut_.clock = 1;
    settle(0);
    isEdgeDue_ = false;
  }

  // A cycle's inputs are set between these two: before its edge if the wrapper has registers for them, or else after it.
  void beginCycle() {
    if (!registersInputs) risingEdge();
    *dut_.resetN = 1;
  }

  void endCycle() {
    risingEdge();
    *dut_.clock = 0;
    settle(5000);
    isEdgeDue_ = true;
    cycle_++;
  }

  void survey() {
    isComplete_ = true;
    isStarved_ = false;
    for (const Stream& stream : streams) {
      isComplete_ &= stream.empty() && !stream.continues;
      isStarved_ |= stream.empty() && stream.continues;
    }
  }

  // With no item, an input carries any bits at all, except where coverage or power is measured: junk that reaches a
  // point has tested nothing there, and no real source would spend energy on it.
  void drive() {
    uint32_t handshakes = 0;
    for (Stream& stream : streams) {
      bool isHigh = true;
      if (!stream.isInput) {
        isHigh = isComplete_ || !(stream.stalled() || (stream.waitsForValid && !stream.waiting));
      } else if (!stream.waiting) {
        isHigh = !stream.empty() && !stream.stalled();
        uint32_t* port = dut_.driven + stream.offset;
        for (size_t at = 0; at < stream.words; at++) {
          const uint32_t word = isHigh ? stream.front()[at] : rng.next();
          if (isHigh || !holdsIdleInputs) port[at] = word;
        }
      }
      if (isHigh) handshakes |= stream.bit;
    }
    dut_.driven[0] = handshakes;
  }

  // ../port-log.ts has the layout. A ready matters only beside its valid, and of an item only the bits that are checked.
  void logPorts() {
    std::vector<uint32_t> matters(seenWords_);
    for (const Stream& stream : streams) {
      if (!stream.isInput || dut_.driven[0] & stream.bit) matters[0] |= stream.bit;
      if (stream.isInput || !(dut_.seen[0] & stream.bit) || stream.empty()) continue;
      std::copy_n(stream.front() + stream.words, stream.words, &matters[stream.offset]);
    }
    const uint32_t flags = isComplete_;
    std::fwrite(&flags, sizeof flags, 1, portLog);
    std::fwrite(dut_.driven, sizeof flags, drivenWords_, portLog);
    std::fwrite(dut_.seen, sizeof flags, seenWords_, portLog);
    std::fwrite(matters.data(), sizeof flags, seenWords_, portLog);
    cyclesToLog--;
  }

  Outcome observe() {
    const uint32_t driven = dut_.driven[0], seen = dut_.seen[0];
    for (Stream& stream : streams) {
      const bool isValid = (stream.isInput ? driven : seen) & stream.bit, fires = driven & seen & stream.bit;
      if (stream.isInput) {
        if (fires) takeInput(stream);
      } else if (isValid || stream.waiting) {
        culprit_ = &stream - streams.data();
        if (!isValid || !holdsItem(stream)) return kNotHeld;
        if (fires && !takeOutput(stream)) return kExtraItem;
      }
      stream.waiting = isValid && !fires;
      if (!fires) continue;
      batch_.cycles = batch_.now + 1;
      if (stream.empty()) survey();
    }
    return kDone;
  }

  void takeInput(Stream& stream) {
    if (batch_.firstInput < 0) batch_.firstInput = batch_.now;
    batch_.frameGrowthLeft += kFrameGrowthLimit;
    stream.pop();
  }

  bool holdsItem(Stream& stream) {
    uint32_t changed = 0;
    for (size_t at = 0; at < stream.words; at++) {
      changed |= stream.offered[at] ^ dut_.seen[stream.offset + at];
      stream.offered[at] = dut_.seen[stream.offset + at];
    }
    return !stream.waiting || !changed;
  }

  // Says whether an item was due.
  bool takeOutput(Stream& stream) {
    if (stream.empty()) return false;
    if (batch_.firstOutput < 0) batch_.firstOutput = batch_.now;
    const uint32_t *item = stream.offered.data(), *expected = stream.front(), *mask = expected + stream.words;
    uint32_t wrong = 0;
    for (size_t at = 0; at < stream.words; at++) wrong |= (item[at] ^ expected[at]) & mask[at];
    if (wrong || stream.collects) {
      // Only the caller can tell whether a collected item that differs is wrong.
      batch_.hasWrongItem |= !stream.collects;
      returned_.insert(returned_.end(), {double(culprit_), double(stream.position), double(cycle_ - 1)});
      returned_.insert(returned_.end(), item, item + stream.words);
      returned_.insert(returned_.end(), expected, expected + stream.rowWords());
    }
    if (stream.endBit < 0 || stream.endsFrame(item) == stream.endsFrame(expected)) stream.pop();
    else if (!stream.endsFrame(item)) return --batch_.frameGrowthLeft >= 0;
    else {
      stream.skipsFrame = true;
      stream.skipFrame();
    }
    return true;
  }
};

template <typename T>
void receive(T* values, size_t count) {
  if (std::fread(values, sizeof(T), count, stdin) != count) std::exit(1);
}

void receiveItems(Stream& stream) {
  double header[4];
  receive(header, 4);
  const size_t words = header[0] * stream.rowWords();
  std::tie(stream.continues, stream.endBit, stream.collects) = std::make_tuple(header[1], header[2], header[3]);
  if (words == 0) return;
  stream.queue.erase(stream.queue.begin(), stream.queue.begin() + stream.head);
  stream.head = 0;
  stream.queue.resize(stream.queue.size() + words);
  receive(stream.queue.data() + stream.queue.size() - words, words);
}

enum Argument {
  kSeed = 1, kStalls, kPowerUp, kAsync, kRegisters, kCoverageFile, kWaveFile, kWaveFrom, kWaveTo, kLogFile, kLogCycles, kStreams
};

}  // namespace

int main(int argc, char** argv) {
  if (argc <= kStreams) return 2;
  const unsigned long long seed = std::strtoull(argv[kSeed], nullptr, 10);
  rng.state = Random{seed}.next() * 0x100000001;
  stalls = std::atoi(argv[kStalls]);
  asyncReset = std::atoi(argv[kAsync]);
  registersInputs = std::atoi(argv[kRegisters]);
  countsCoverage = *argv[kCoverageFile];
  holdsIdleInputs = countsCoverage || *argv[kLogFile];
  VerilatedContext context;
  context.threads(1);
  context.commandArgs(argc, argv);
  context.randReset(std::atoi(argv[kPowerUp]));
  context.randSeed(1 + seed % 0x7ffffffe);
  // A failed assertion, $error or $stop then sets gotFinish(), as $finish does.
  context.fatalOnError(false);
  context.traceEverOn(VM_TRACE);
  Bench bench(context);
  bench.layOut(argv + kStreams + 1, std::atoi(argv[kStreams]));
#if VM_TRACE
  if (*argv[kWaveFile]) bench.record(argv[kWaveFile], std::atoll(argv[kWaveFrom]), std::atoll(argv[kWaveTo]));
#endif
  if (*argv[kLogFile]) {
    bench.portLog = std::fopen(argv[kLogFile], "wb");
    if (!bench.portLog) return std::perror(argv[kLogFile]), 2;
    bench.cyclesToLog = std::atoll(argv[kLogCycles]);
  }
  FILE* out = fdopen(3, "wb");

  bool poweredUp = false;
  for (double order[5]; std::fread(order, sizeof(double), 5, stdin) == 5; poweredUp = true) {
    const bool startsBatch = order[0], resets = order[1];
    std::tie(bench.cycleLimit, bench.drainCycles, bench.idleLimit) = std::make_tuple(order[2], order[3], order[4]);
    if (startsBatch) bench.startBatch();
    for (Stream& stream : bench.streams) receiveItems(stream);
#if VM_COVERAGE
    if (!poweredUp && countsCoverage) bench.startCounting(*context.coveragep());
#endif
    if (!poweredUp || resets) bench.reset();
    const Outcome outcome = bench.run();
#if VM_TRACE
    if (bench.wave.isOpen()) bench.wave.flush();
#endif
    if (bench.portLog && std::fflush(bench.portLog) != 0) return std::perror(argv[kLogFile]), 2;
    bench.reply(out, outcome);
  }
  if (poweredUp && !context.gotFinish()) finishDut();
  std::fflush(stdout);
#if VM_COVERAGE
  // Added up over a module's instances, single changes would pass for a toggle.
  context.coveragep()->forcePerInstance(true);
  if (countsCoverage) context.coveragep()->write(argv[kCoverageFile]);
#endif
  std::_Exit(0);
}
