// The base of §3, for a generator that is given by the list of its outputs.
#include <fmt/format.h>

#include <map>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "robp/error.hpp"
#include "robp/generators.hpp"

namespace robp {
namespace {

/// Each distinct string with its weight, times a common denominator.
using StringCounts = std::map<std::vector<bool>, Integer>;

StringCounts counts_of(const std::vector<GeneratorOutput>& outputs, int length) {
  if (outputs.empty()) throw InputError("there are no strings");
  Integer denominator = 1;
  for (const GeneratorOutput& output : outputs) {
    if (size_of(output.bits) < length) {
      throw InputError(fmt::format("a string has {} bits, but the program reads {}",
                                   output.bits.size(), length));
    }
    denominator = lcm(denominator, output.weight.get_den());
    require_range("the number of bits in the weights' common denominator", bit_length(denominator),
                  1, 1 << 16);
  }
  StringCounts counts;
  for (const auto& [bits, weight] : outputs)
    counts[{bits.begin(), bits.begin() + length}] += Rational(weight * denominator).get_num();
  return counts;
}

StringCounts prefixes(const StringCounts& counts, int length) {
  StringCounts shorter;
  for (const auto& [bits, count] : counts)
    shorter[{bits.begin(), bits.begin() + std::min(length, size_of(bits))}] += count;
  return shorter;
}

/// Layers past the program's end are padding, and move no state.
Matrix weighted_mean(const Program& program, Interval block, const StringCounts& counts,
                     const Integer& total) {
  const int w = program.width;
  const int end = std::min(block.to, program.length());
  std::vector<Integer> sums(static_cast<std::size_t>(w) * w);
  for (const auto& [bits, count] : counts) {
    for (int u = 0; u < w; ++u) {
      int state = u;
      for (int i = block.from; i < end; ++i)
        state = program.layers[i][state][bits[i - block.from] ? 1 : 0];
      sums[u * w + state] += count;
    }
  }
  return fraction(1, total) * Matrix::from_integers(w, w, sums, 1);
}

}  // namespace

Base strings_base(const Program& program, const std::vector<GeneratorOutput>& outputs) {
  validate(program);
  StringCounts counts = counts_of(outputs, program.length());
  Integer total;
  for (const auto& [bits, count] : counts) total += count;
  if (total == 0) throw InputError("the weights sum to 0, so the strings have no mean");
  const int n = 1 << ceil_log(program.length());
  const char* const work = "the base of these strings";
  require_steps(1.0 * size_of(counts) * n * ceil_log(n) * program.width, work, "use fewer strings");
  require_memory(n * matrix_bytes(program.width, bit_length(total)), work, "use a smaller program");
  Base base(n, program.width);
  for (int span = n; span > 1; span /= 2) {
    counts = prefixes(counts, span);
    for (int from = 0; from < n; from += span)
      base.set(from, from + span, weighted_mean(program, {from, from + span}, counts, total));
  }
  return base;
}

}  // namespace robp
