// The operations of the cross-checking protocol (docs/crosscheck.md), on requests and replies as
// JSON.
#pragma once

#include <functional>
#include <optional>

#include "json.hpp"
#include "random.hpp"

namespace robp {

struct Judgement {
  /// Empty if the reply is right; else the first difference, with both values.
  std::string difference;
  /// The largest exact distance between two numbers that were compared.
  Rational distance = 0;
  /// Every number that differs is what floating point or a printed decimal would make of ours.
  bool is_rounded = false;
};

struct Mistake {
  std::string name;
  std::string description;
};

struct Operation {
  std::string name;
  /// The request with that number, without "id" and "op".
  std::function<Json(int, Random&)> request;
  /// The reply of an implementation that makes the named mistake; "" names none.
  std::function<Json(const JsonView&, const std::string&)> answer;
  /// judge(request, expected, reply, tolerance). Throws InputError if the reply is malformed.
  std::function<Judgement(const JsonView&, const JsonView&, const JsonView&, const Rational&)>
      judge;
  std::vector<Mistake> mistakes;
  /// It is asked only if --op names it, and has drawn cases alone.
  bool on_request = false;
};

/// In the order that fixes the cases' ids. New ones go last.
const std::vector<Operation>& all_operations();
const Operation& find_operation(const std::string& name);

std::vector<Operation> matrix_operations();
std::vector<Operation> number_operations();
std::vector<Operation> decision_operations();
std::vector<Operation> term_operations();
std::vector<Operation> theorem_operations();

/// An `expansion` lists every term, so it stops here.
inline constexpr int kMaxListedLength = 64;
inline constexpr int kMaxListedLevel = 3;

/// Cases with a higher number get larger programs.
inline constexpr int kSmallCases = 100;

/// A program and an interval, from every family in turn. Every third interval is the whole program.
Json program_request(int number, Random& random, bool regular);

/// Sets a decision's matrix, extremal unless it is noisy, and an ε of that many quarters of the
/// least.
void aim_decision(Json& request, bool sv, int quarters, std::uint64_t seed = 1, bool noisy = false);

/// A request's "from" and "to", which must lie within the length.
Interval requested_interval(const JsonView& request, int length);

/// Compares the number or matrix that `expected` holds under its one key.
Judgement judge_numbers(const JsonView& request, const JsonView& expected, const JsonView& reply,
                        const Rational& tolerance);

/// Compares a `weight`, and the `bits` unless that is 0.
Judgement judge_output(const JsonView& request, const JsonView& expected, const JsonView& reply,
                       const Rational& tolerance);

/// Requests of the same operation that are strictly smaller, the boldest first.
std::vector<Json> simpler_requests(const Json& request);

}  // namespace robp
