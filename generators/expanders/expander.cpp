#include "expanders/expander.hpp"

#include <algorithm>
#include <set>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "random.hpp"
#include "robp/error.hpp"

namespace robp {

Expander Expander::complete(int vertex_bits) { return {Kind::complete, vertex_bits, vertex_bits}; }

Expander Expander::powering(int vertex_bits, int field_bits) {
  return {Kind::powering, vertex_bits, 2 * field_bits};
}

Expander Expander::with_lambda(int vertex_bits, const Rational& lambda) {
  if (vertex_bits <= 2) return complete(vertex_bits);
  const int field_bits = std::max(1, -floor_log(Rational(lambda / (vertex_bits - 1))));
  return vertex_bits <= 2 * field_bits ? complete(vertex_bits) : powering(vertex_bits, field_bits);
}

Expander Expander::loop(int vertex_bits) { return {Kind::loop, vertex_bits, 0}; }

Expander Expander::reed_solomon(int vertex_bits, int field_bits) {
  return {Kind::reed_solomon, vertex_bits, 2 * field_bits};
}

Expander Expander::over_field(int vertex_bits, int field_bits) {
  return vertex_bits <= 2 * field_bits ? complete(vertex_bits)
                                       : reed_solomon(vertex_bits, field_bits);
}

Expander Expander::cheapest(int vertex_bits, int log_inverse) {
  int field_bits = std::max(1, log_inverse);
  while (vertex_bits > 2 * field_bits &&
         field_bits - ceil_log((vertex_bits - 1) / field_bits) < log_inverse) {
    ++field_bits;
  }
  return over_field(vertex_bits, field_bits);
}

Expander Expander::sampled(int vertex_bits, int degree_bits, std::uint64_t seed) {
  if (vertex_bits <= degree_bits) return complete(vertex_bits);
  Random random(seed, "expander", vertex_bits);
  std::set<Integer> chosen;
  while (chosen.size() < std::size_t{1} << degree_bits) chosen.insert(random.bits(vertex_bits));
  return listed(vertex_bits, {chosen.begin(), chosen.end()});
}

Expander Expander::listed(int vertex_bits, std::vector<Integer> generators) {
  const auto fits = [&](const Integer& vector) {
    return vector >= 0 && bit_length(vector) <= vertex_bits;
  };
  if (!is_power_of_two(size_of(generators)) || !std::ranges::all_of(generators, fits)) {
    throw InputError(
        "a graph needs a power-of-two number of generators, each as short as a vertex");
  }
  Expander graph(Kind::listed, vertex_bits, floor_log(generators.size()));
  graph.listed_ = std::move(generators);
  return graph;
}

Integer Expander::generator(const Integer& index) const {
  if (kind_ == Kind::complete) return index;
  if (kind_ == Kind::loop) return 0;
  if (kind_ == Kind::listed) return listed_.at(index.get_ui());
  std::optional<BinaryField> own_field = field();
  Words vertex = words_of(0, vertex_bits_);
  add_generator(own_field, words_of(index, degree_bits_), 0, vertex);
  return integer_of(vertex);
}

int Expander::field_bits() const {
  return kind_ == Kind::powering || kind_ == Kind::reed_solomon ? degree_bits_ / 2 : 0;
}

std::optional<BinaryField> Expander::field() const {
  return field_bits() > 0 ? std::optional(BinaryField(field_bits())) : std::nullopt;
}

void Expander::add_generator(std::optional<BinaryField>& own_field, const Words& source,
                             int position, Words& vertex) const {
  if (kind_ == Kind::reed_solomon) {
    own_field.value().add_reed_solomon(source, position, vertex_bits_, vertex);
  } else if (kind_ == Kind::powering) {
    own_field.value().add_powering(source, position, vertex_bits_, vertex);
  } else if (kind_ == Kind::complete) {
    add_bits(source, position, vertex_bits_, vertex, 0);
  } else if (kind_ == Kind::listed) {
    const Integer& chosen = listed_.at(word_at(source, position) & low_mask(degree_bits_));
    add_bits(words_of(chosen, vertex_bits_), 0, vertex_bits_, vertex, 0);
  }
}

Rational Expander::certified_lambda() const {
  if (kind_ == Kind::loop) return 1;
  if (field_bits() > 0) {
    // An eigenvalue is the share of x that are roots of a nonzero polynomial of this degree.
    const int roots = (vertex_bits_ - 1) / (kind_ == Kind::powering ? 1 : field_bits());
    return std::min<Rational>(1, roots * power_of_two(-field_bits()));
  }
  return kind_ == Kind::listed && vertex_bits_ > kMaxTableBits ? Rational(1) : exact_lambda();
}

std::vector<std::uint32_t> Expander::generators() const {
  require_range("log2 of a tabulated graph's size", std::max(vertex_bits_, degree_bits_), 0,
                kMaxTableBits);
  std::vector<std::uint32_t> result(std::size_t{1} << degree_bits_);
  for (std::uint32_t i = 0; i < result.size(); ++i) {
    result[i] = is_complete() ? i : static_cast<std::uint32_t>(generator(i).get_ui());
  }
  return result;
}

std::vector<long> Expander::spectrum() const {
  const std::vector<std::uint32_t> all = generators();
  std::vector<long> counts(std::size_t{1} << vertex_bits_);
  for (const std::uint32_t element : all) ++counts[element];
  walsh_hadamard(counts);
  return counts;
}

Rational Expander::exact_lambda() const {
  if (is_complete()) return 0;
  const std::vector<long> values = spectrum();
  long largest = 0;
  for (std::size_t i = 1; i < values.size(); ++i) largest = std::max(largest, std::abs(values[i]));
  return largest * power_of_two(-degree_bits_);
}

void walsh_hadamard(std::vector<long>& values) {
  for (std::size_t half = 1; half < values.size(); half *= 2) {
    for (std::size_t start = 0; start < values.size(); start += 2 * half) {
      for (std::size_t i = start; i < start + half; ++i) {
        const long sum = values[i] + values[i + half];
        values[i + half] = values[i] - values[i + half];
        values[i] = sum;
      }
    }
  }
}

}  // namespace robp
