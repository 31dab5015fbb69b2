// Checks a request for M⁽ᵏ⁾ and hands it to one of the methods.
#include "robp/approximation.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "programs/transitions.hpp"
#include "recursions/binary_recursion.hpp"
#include "recursions/cost.hpp"
#include "recursions/expansion.hpp"
#include "recursions/halving_recursion.hpp"
#include "recursions/laplacian.hpp"
#include "recursions/series.hpp"
#include "recursions/small_space.hpp"
#include "robp/error.hpp"

namespace robp {
namespace {

Matrix by_halving(const Ingredients<Matrix>& ingredients, int level, int from, int to, int split) {
  HalvingRecursion recursion(ingredients);
  if (split == 0 || from == to) return recursion.at(from, to, level);
  return halving_step(ingredients, recursion, from, to, level, split);
}

Matrix by_richardson(const Ingredients<Matrix>& ingredients, int level, int from, int to) {
  RichardsonIteration iteration(ingredients, {from, to}, true);
  for (int k = 0; k < level; ++k) iteration.advance();
  return iteration.iterate().at(from, to, ingredients.zero());
}

}  // namespace

Matrix approximate(const Program& program, const Base& base, int level, int from, int to,
                   Method method, int split) {
  validate(program);
  if (!is_power_of_two(program.length())) {
    return approximate(padded(program), base, level, from, to, method, split);
  }
  if (base.length() != program.length() || base.width() != program.width) {
    throw InputError(
        fmt::format("the base is for length {} and width {}, the program has {} and {}",
                    base.length(), base.width(), program.length(), program.width));
  }
  require_range("the level", level, 0, kMaxLevel);
  require_range("the split h", split, 0, level);
  require_interval(from, to, program.length());
  require_approximable(base, level, {from, to}, method);
  switch (method) {
    case Method::fast:
      return series_approximation(program, base, level, from, to);
    case Method::binary:
      return BinaryRecursion(matrix_ingredients(program, base), level).at(from, to, level);
    case Method::halving:
      return by_halving(matrix_ingredients(program, base), level, from, to, split);
    case Method::richardson:
      return by_richardson(matrix_ingredients(program, base), level, from, to);
    case Method::expansion:
      return sum_of_words(matrix_ingredients(program, base), collected_terms(from, to, level));
    case Method::small_space:
      return small_space_approximation(matrix_ingredients(program, base), level, from, to).matrix;
  }
  throw InputError("unknown method");
}

Matrix approximate(const Program& program, const Base& base, int level) {
  return approximate(program, base, level, 0, base.length());
}

}  // namespace robp
