#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "programs/transitions.hpp"
#include "verify/materials.hpp"

namespace robp::claims {
namespace {

constexpr int kAllInputsLength = 4;

std::vector<bool> input_numbered(int number, int length) {
  std::vector<bool> input(length);
  for (int i = 0; i < length; ++i) input[i] = (number >> i & 1) != 0;
  return input;
}

void check_joins(Check& check) {
  const Part part = check.part({4096, 32});
  const bool every = part.length() <= kAllInputsLength;
  if (!every)
    check.cover_less(
        "above length 4 inputs are sampled for the product; the mean is over 8 layers");
  const Matrix one = Matrix::identity(part.program.width);
  for_each_split(check, part, [&](int from, int middle, int to) {
    for (int x = 0; x < (every ? 1 << (to - from) : 1); ++x) {
      const std::vector<bool> input =
          every ? input_numbered(x, to - from) : check.random.bit_string(to - from);
      const auto cut = input.begin() + (middle - from);
      const Matrix first = transition_matrix(part.program, from, {input.begin(), cut});
      const Matrix second = transition_matrix(part.program, middle, {cut, input.end()});
      check.expect_equal(transition_matrix(part.program, from, input),
                         check.mutant("swapped") ? second * first : first * second,
                         first != one && second != one, [&] { return part.where(from, to); });
    }
  });
}

void check_mean(Check& check) {
  const Part part = check.block_part(8);
  const Program& program = part.program;
  const int n = part.length();
  Matrix sum(program.width, program.width);
  int accepted = 0;
  for (int x = 0; x < 1 << n; ++x) {
    const std::vector<bool> input = input_numbered(x, n);
    const Matrix path = transition_matrix(program, 0, input);
    const int output = accepts(program, input) ? 1 : 0;
    check.expect(accepted_mass(program, path) == output, false, [&] {
      return fmt::format("{}: B differs from v'Mv on input {}", part.where(0, n), x);
    });
    sum += path;
    accepted += output;
  }
  const Matrix walk = walk_matrix(program, 0, n);
  check.expect_equal(power_of_two(-n) * sum, walk, walk.denominator() != 1,
                     [&] { return "the mean of " + part.where(0, n); });
  check.expect(accepted_mass(program, walk) == fraction(accepted, 1 << n), accepted % (1 << n) != 0,
               [&] { return part.where(0, n) + ": the mean of B differs from v'Mv"; });
}

}  // namespace

Claim concatenation() {
  return {
      .id = "concatenation",
      .order = 10,
      .place = "§2.1",
      .statement =
          "The transition matrix of a joined input is the product of its parts' matrices. "
          "With start vector v and accept vector v', B(x) = vᵀM(x)v', and the mean of B is vᵀMv'.",
      .reads = Reads::labels,
      .check =
          [](Check& check) {
            check_joins(check);
            check_mean(check);
          },
      .mutants = {{"swapped", "multiplies the two parts in the wrong order"}}};
}

}  // namespace robp::claims
