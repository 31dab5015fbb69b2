#include "crosscheck/operation.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "arithmetic/numeric.hpp"
#include "programs/transitions.hpp"
#include "robp/error.hpp"
#include "robp/generators.hpp"
#include "text_file.hpp"

namespace robp {

namespace {

/// Whether the reply's number is the right one as a double holds it, or a decimal within the error
/// of arithmetic in doubles or of its own last digit.
bool fits_rounding(const JsonView& written, const Rational& right, const Rational& scale) {
  const Rational given = written.rational();
  const Rational distance = abs(given - right);
  const std::string text = written.raw().is_string() ? written.text() : "";
  if (text.find_first_of(".eE") == std::string::npos) {
    return distance == 0 || (Rational(given.get_d()) == given && bit_length(given.get_num()) > 40 &&
                             distance <= scale * power_of_two(-40));
  }
  const std::string head = text.substr(0, text.find_first_of("eE"));
  const std::size_t first = std::min(head.size(), head.find_first_of("123456789"));
  const int digits =
      static_cast<int>(head.size() - first) - (head.find('.', first) != std::string::npos ? 1 : 0);
  return distance <= scale * power_of_two(-40) ||
         (digits >= 5 && distance <= abs(right) * power(10, 1 - digits));
}

}  // namespace

const std::vector<Operation>& all_operations() {
  static const std::vector<Operation> operations = [] {
    std::vector<Operation> list;
    for (const auto& group : {matrix_operations(), number_operations(), decision_operations(),
                              term_operations(), theorem_operations()}) {
      list.insert(list.end(), group.begin(), group.end());
    }
    return list;
  }();
  return operations;
}

const Operation& find_operation(const std::string& name) {
  std::vector<std::string> names;
  for (const Operation& operation : all_operations()) {
    if (operation.name == name) return operation;
    names.push_back(operation.name);
  }
  throw InputError(fmt::format("unknown operation \"{}\"; choose from {}", excerpt(name),
                               fmt::join(names, ", ")));
}

Json program_request(int number, Random& random, bool regular) {
  const std::vector<Family> families{Family::uniform, Family::slow, Family::permutation,
                                     Family::late, regular ? Family::counter : Family::non_regular};
  const bool larger = number >= kSmallCases;
  const int length = (larger ? 8 : 4) << (number % 4 == 3 ? 2 : std::min(number % 4, 1));
  const int width = random.between(2, larger ? 6 : 4);
  const Program program =
      make_program(families[number % families.size()], length, width, random.next());
  const int from = number % 3 == 0 ? 0 : random.below(length / 2);
  const int to = number % 3 == 0 ? length : random.between(from + 2, length);
  return {{"program", json_of(program)}, {"from", from}, {"to", to}};
}

Interval requested_interval(const JsonView& request, int length) {
  const Interval interval{request.at("from").integer(), request.at("to").integer()};
  require_interval(interval.from, interval.to, length);
  return interval;
}

Judgement judge_numbers(const JsonView& /*request*/, const JsonView& expected,
                        const JsonView& reply, const Rational& tolerance) {
  const bool scalar = expected.has("value");
  const auto read = [&](const JsonView& side) {
    return scalar ? Matrix::from_rows({{side.at("value").rational()}}) : side.at("matrix").matrix();
  };
  const Matrix right = read(expected);
  const Matrix given = read(reply);
  if (given.rows() != right.rows() || given.cols() != right.cols()) {
    reply.at("matrix").fail(fmt::format("expected {0} rows of {0} entries", right.rows()));
  }
  Judgement judgement{"", 0, true};
  const Rational scale = infinity_norm(right);
  for (int i = 0; i < right.rows(); ++i) {
    for (int j = 0; j < right.cols(); ++j) {
      const Rational distance = abs(given.at(i, j) - right.at(i, j));
      judgement.distance = std::max(judgement.distance, distance);
      if (distance <= tolerance) continue;
      judgement.is_rounded =
          judgement.is_rounded &&
          fits_rounding(scalar ? reply.at("value") : reply.at("matrix").items()[i].items()[j],
                        right.at(i, j), scale);
      if (!judgement.difference.empty()) continue;
      judgement.difference =
          fmt::format("{}: expected {}, got {} (off by {})",
                      scalar ? "value" : fmt::format("entry ({},{})", i, j),
                      excerpt(to_string(right.at(i, j)), 200),
                      excerpt(to_string(given.at(i, j)), 200), decimal(distance));
    }
  }
  return judgement;
}

}  // namespace robp
