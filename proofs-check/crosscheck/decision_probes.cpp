#include <algorithm>

#include "arithmetic/numeric.hpp"
#include "crosscheck/probes.hpp"
#include "measures/sv_form.hpp"
#include "measures/weight_form.hpp"
#include "programs/transitions.hpp"
#include "robp/generators.hpp"

namespace robp {
namespace {

struct Asked {
  Program program;
  Interval interval;
  Matrix walk;

  explicit Asked(const Json& request)
      : program(JsonView(request).at("program").program()),
        interval(requested_interval(JsonView(request), program.length())),
        walk(walk_matrix(program, interval.from, interval.to)) {}

  /// An error with a finite ε. In weight, its largest row is the given one.
  [[nodiscard]] Matrix finite_error(bool sv, int row, Random& random) const {
    const int w = program.width;
    const Matrix rows = sv ? SvForm(walk).right() : weight_matrix(program, interval);
    std::vector<Vector> mix(w);
    for (Vector& entries : mix) entries = random.vector(rows.rows(), 4);
    for (Rational& entry : mix[row % w]) entry = 8 * entry + (sv ? 0 : 1);
    const Matrix error = power_of_two(-10) * (Matrix::from_rows(mix) * rows);
    return sv ? SvForm(walk).left() * error : error;
  }

  [[nodiscard]] Bracket least(bool sv, const Matrix& error) const {
    if (sv) return measure_sv(walk, walk + error, 90).eps.value();
    const Rational eps =
        measure_weight(program, interval.from, interval.to, walk + error).eps.value();
    return {eps, eps};
  }
};

/// The program with a state that no edge enters or leaves, put in at that place.
Program with_idle_state(Program program, int idle) {
  for (Layer& layer : program.layers) {
    for (auto& next : layer) {
      for (int& v : next) v += v >= idle ? 1 : 0;
    }
    layer.insert(layer.begin() + idle, {idle, idle});
  }
  ++program.width;
  return program;
}

Json whole_of(const Program& program) {
  return {{"program", json_of(program)}, {"from", 0}, {"to", program.length()}};
}

Matrix outer_product(const Vector& x, const Vector& y) {
  return Matrix::from_rows({x}).transposed() * Matrix::from_rows({y});
}

/// No ε serves, by a small error in one direction in which the program does not mix. Every fourth
/// case leaves it out, and holds though the pivots are zero.
Json kernel_probe(bool sv, int number, Random& random) {
  constexpr int kWidth = 4;
  const int place = number / 4 % kWidth;
  const bool idle = number / (4 * kWidth) % 2 == 0;
  const Program mixing = make_program(Family::counter, 4, idle ? kWidth - 1 : kWidth, 1);
  Json request = whole_of(idle ? with_idle_state(mixing, place) : mixing);
  const Asked asked(request);
  Matrix error = asked.finite_error(sv, number, random);
  request["eps"] = json_of(Rational(floor_of(asked.least(sv, error).upper) + 2));
  const auto step = [](int from, int to) {
    Vector vector = unit_vector(kWidth, from % kWidth);
    vector[to % kWidth] = -1;
    return vector;
  };
  // With an idle state, all rows and columns still sum to 1.
  const Vector across = idle ? step(place, place + 1) : unit_vector(kWidth, place);
  const Vector within = step(place + 2, place + 3);
  const Rational size = power_of_two(-10) * (random.one_in(2) ? 1 : -1);
  if (number % 4 == 0) error += size * outer_product(within, across);
  if (number % 4 == 1) error += size * outer_product(across, sv ? within : across);
  if (number % 4 == 2)
    error += size * outer_product(unit_vector(kWidth, (place + 3) % kWidth), across);
  request["matrix"] = json_of(asked.walk + error);
  return request;
}

/// Decisions exactly at a rational threshold, and at ε = 0.
Json threshold_probe(bool sv, int number, Random& random) {
  Json request = whole_of(make_program(Family::counter, 2 << number % 2, 3 + number % 3, 1));
  const Asked asked(request);
  // A counter has I−WWᵀ = I−WᵀW, so a multiple of it has that multiple as its SV error.
  Matrix error =
      sv ? fraction(-1, 7) * SvForm(asked.walk).left() : asked.finite_error(sv, number, random);
  Rational eps = sv ? fraction(1, 7) : asked.least(sv, error).upper;
  if (number % 4 == 1) eps *= 1 - power_of_two(-80);
  if (number % 4 >= 2) eps = 0;
  if (number % 4 == 3) error = 0 * error;
  request.update({{"matrix", json_of(asked.walk + error)}, {"eps", json_of(eps)}});
  return request;
}

/// Whether some entry has no finite decimal, once the entries are moved and scaled to span [0, 1].
bool has_endless_ratio(const Vector& y) {
  const Rational low = std::ranges::min(y);
  const Rational span = std::ranges::max(y) - low;
  return span != 0 && std::ranges::any_of(y, [&](const Rational& entry) {
           Integer rest = Rational((entry - low) / span).get_den();
           for (const int prime : {2, 5}) {
             while (rest % prime == 0) rest /= prime;
           }
           return rest != 1;
         });
}

}  // namespace

void aim_closely(Json& request, bool sv, int number, Random& random) {
  const Asked asked(request);
  const Matrix error = asked.finite_error(sv, number / 2, random);
  const Bracket least = asked.least(sv, error);
  const Rational hair = power_of_two(std::array{-7, -30, -70}.at(number / 2 % 3));
  // Rounding outward keeps ε short, and on its side of the threshold.
  const Rational unit = least.upper == 0 ? hair : hair * power_of_two(floor_log(least.upper));
  const Integer steps = number % 2 == 0 ? Integer(floor_of(least.lower / unit) - 1)
                                        : Integer(floor_of(least.upper / unit) + 1);
  request.update(
      {{"matrix", json_of(asked.walk + error)}, {"eps", json_of(Rational(abs(steps) * unit))}});
}

Json parts_probe(bool sv, int number, Random& random) {
  constexpr std::array<std::array<int, 2>, 6> kPairs{
      {{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}}};
  constexpr int kWidth = 5;
  // Two states mix, and the three idle ones go before them or after them.
  const bool idle_first = number / size_of(kPairs) % 2 == 1;
  Program program = make_program(Family::counter, 2, 2, 1);
  while (program.width < kWidth) program = with_idle_state(program, idle_first ? 0 : program.width);
  Json request = whole_of(program);
  const Asked asked(request);
  Matrix error = asked.finite_error(sv, number, random);
  request["eps"] = json_of(Rational(floor_of(asked.least(sv, error).upper) + 2));
  const auto step = [&](int from, int to) {
    Vector vector = unit_vector(kWidth, from);
    vector[to] = -1;
    return vector;
  };
  const auto state_of = [&](int part) { return idle_first || part == 0 ? part : part + 1; };
  const auto [first, second] = kPairs.at(number % size_of(kPairs));
  const Vector across = step(state_of(first), state_of(second));
  const Vector within = idle_first ? step(3, 4) : step(0, 1);
  // The last probes leave the error out, and hold.
  if (number < 2 * size_of(kPairs)) {
    error += power_of_two(-10) *
             (sv && idle_first ? outer_product(across, within) : outer_product(within, across));
  }
  request["matrix"] = json_of(asked.walk + error);
  return request;
}

Json vertex_probe(int number, Random& random) {
  const int width = 4 + number % 3;
  const Family family = number % 2 == 0 ? Family::non_regular : Family::uniform;
  while (true) {
    Json request = whole_of(make_program(family, width == 4 ? 8 : 4, width, random.next()));
    const Asked asked(request);
    Matrix error = asked.finite_error(false, number, random);
    const Matrix rows = weight_matrix(asked.program, asked.interval);
    // With the weight's small rows scaled up, the worst vertex is less often one of zeros and ones.
    for (int i = 0; i < rows.rows(); ++i) {
      const Vector row = rows.row(i);
      if (const Rational size = max_norm(row); size > 0 && random.one_in(2))
        error += (1 / size) * outer_product(random.vector(width, 9), row);
    }
    const WeightMeasure worst =
        measure_weight(asked.program, 0, asked.interval.to, asked.walk + error);
    if (!has_endless_ratio(worst.y)) continue;
    const Rational eps = worst.eps.value() * (1 - power_of_two(-40));
    request.update({{"matrix", json_of(asked.walk + error)}, {"eps", json_of(eps)}});
    return request;
  }
}

Json decision_probe(bool sv, int number, Random& random) {
  if (number % 12 >= 8) return kernel_probe(sv, number / 12 * 4 + number % 4, random);
  if (number % 12 == 7) return threshold_probe(sv, number / 12, random);
  const int hair = number / 12 * 7 + number % 12;
  // Weight decisions stay narrow, so that an implementation may list vertices.
  const int width = hair >= 52 ? (sv ? 9 : 6) : 3 + hair / 6 % 3;
  const int length = hair >= 52 && !sv ? 2 : 2 << hair / 2 % 2 << hair / 30;
  Json request = program_at({length, width, 0}, length, hair % 7, sv, random);
  aim_closely(request, sv, hair, random);
  return request;
}

}  // namespace robp
