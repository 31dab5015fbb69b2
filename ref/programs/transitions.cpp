#include "programs/transitions.hpp"

#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "robp/error.hpp"

#include "arithmetic/matrix_storage.hpp"

namespace robp {

Layer identity_layer(int width) {
  Layer layer(width);
  for (int u = 0; u < width; ++u) layer[u] = {u, u};
  return layer;
}

Matrix layer_matrix(const Layer& layer) {
  Matrix result(size_of(layer), size_of(layer));
  MatrixStorage& storage = MatrixStorage::of(result);
  for (int u = 0; u < size_of(layer); ++u) {
    for (const int v : layer[u]) {
      require_range("a state", v, 0, size_of(layer) - 1);
      fmpz_add_ui(storage.at(u, v), storage.at(u, v), 1);
    }
  }
  fmpz_set_ui(storage.denominator, 2);
  storage.reduce();
  return result;
}

int state_after(const Program& program, int from, int state, const std::vector<bool>& input) {
  require_interval(from, from + size_of(input), program.length());
  for (const bool bit : input) state = program.layers[from++][state][bit ? 1 : 0];
  return state;
}

Matrix transition_matrix(const Program& program, int from, const std::vector<bool>& input) {
  Matrix result(program.width, program.width);
  for (int u = 0; u < program.width; ++u)
    fmpz_one(MatrixStorage::of(result).at(u, state_after(program, from, u, input)));
  return result;
}

Rational accepted_mass(const Program& program, const Matrix& matrix) {
  Rational sum;
  for (const int state : program.accept) sum += matrix.at(program.start, state);
  return sum;
}

Program window(const Program& program, Interval interval) {
  require_interval(interval.from, interval.to, program.length());
  return {program.width,
          program.start,
          program.accept,
          {program.layers.begin() + interval.from, program.layers.begin() + interval.to}};
}

Base exact_base(const Program& program) {
  Base base(program.length(), program.width);
  double bytes = 0;
  for (int span = 2; span <= program.length(); span *= 2) {
    bytes += matrix_bytes(program.width, span) * program.length() / span;
  }
  require_memory(bytes, "the walk matrices of all blocks", "use a shorter or narrower program");
  for (const auto [from, to] : dyadic_blocks(program.length())) {
    const int middle = lca(from, to);
    base.set(from, to,
             to - from == 2 ? walk_matrix(program, from, to)
                            : base.at(from, middle) * base.at(middle, to));
  }
  return base;
}

void require_interval(int from, int to, int length) {
  if (from < 0 || from > to || to > length) {
    throw InputError(
        fmt::format("the interval {}..{} must satisfy 0 <= from <= to <= {}", from, to, length));
  }
}

void require_regular(const Program& program, const std::string& purpose) {
  if (const auto irregularity = find_irregularity(program)) {
    throw InputError(
        fmt::format("{} needs a regular program, but {}; `robp convert --regular` makes one",
                    purpose, describe(*irregularity)));
  }
}

std::string describe(const Irregularity& irregularity) {
  return fmt::format("layer {} (layers[{}]) enters state {} by {} edge{}, not 2",
                     irregularity.layer + 1, irregularity.layer, irregularity.state,
                     irregularity.incoming, irregularity.incoming == 1 ? "" : "s");
}

}  // namespace robp
