// Runs a rule where there is no compiler. Each instruction works on a block of inputs, which spreads the cost
// of choosing it over a tight loop.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "graph/column.hpp"
#include "kernels/types.hpp"

namespace monopath {

// Input i is data[i * stride], so a stride of 0 gives every input the same number.
struct Operand {
  const double* data = nullptr;
  size_t stride = 0;
};

// Only what the routine reads needs to be set.
struct Inputs {
  // The double arguments of the compiled function, in order.
  Operand arguments[5];
  const Slots* slots = nullptr;
  // By column slot.
  const Storage* storages = nullptr;
  // Input i reads the cells of arc firstArc + i * arcStride.
  Arc firstArc = 0;
  size_t arcStride = 1;
};

// One function of a rule, from dsl/emit/bytecode.ts.
class Routine {
 public:
  // Throws if the code is malformed.
  explicit Routine(std::span<const double> code);

  // Writes `count` results; a test gives 0 or 1. Allocates nothing, and may run on several threads at once.
  void run(const Inputs& inputs, size_t count, double* out) const;

 private:
  struct Instruction {
    uint16_t opcode;
    // Registers, but `a` of a leaf is its position or slot.
    uint16_t target, a, b, c;
    double number;
  };

  void runBlock(const Inputs& inputs, size_t first, size_t count, double* registers) const;

  std::vector<Instruction> instructions_;
  // How many inputs a register holds.
  size_t blockSize_;
};

}  // namespace monopath
