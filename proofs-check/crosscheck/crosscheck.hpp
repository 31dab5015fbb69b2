// Tests another implementation against the reference.
#pragma once

#include "crosscheck/vectors.hpp"
#include "verify/progress.hpp"
#include "verify/tally.hpp"

namespace robp {

enum class Outcome { passed, mismatch, unsupported, malformed, crash, timeout, unanswered };
std::string to_string(Outcome outcome);

struct Response {
  /// `passed` if there is a reply to judge.
  Outcome outcome;
  Json reply = {};
  std::string detail = {};
};

struct Respondent {
  std::function<Response(const Json&)> ask;
  /// Makes the next request the first of a new process. A file of answers has none, and knows only
  /// the listed requests.
  std::function<void()> restart = {};

  [[nodiscard]] bool is_live() const { return static_cast<bool>(restart); }
};

/// Starts the command, and again after each fault. Throws InputError if it cannot be started.
Respondent child_respondent(const std::vector<std::string>& command, double seconds);
Respondent file_respondent(std::map<std::uint64_t, Json> replies);

struct OperationReport {
  std::string name;
  std::map<Outcome, int> counts = {};
  Rational worst_distance = 0;
  /// The first mismatch, shrunk, or else the first fault.
  Outcome problem = Outcome::passed;
  Json request = {};
  std::string detail = {};
  bool is_shrunk = false;
  /// What a new process must be asked first for the mismatch to show.
  std::vector<Json> earlier = {};
  /// The mismatch did not show in a new process, even after all the earlier requests.
  bool is_unrepeatable = false;
  /// Known mistakes that explain every answer to this operation.
  std::vector<Mistake> mistakes = {};
  /// The least and greatest of each size among the cases that passed.
  std::map<std::string, std::pair<int, int>> ranges = {};
  /// If the operation holds: known mistakes that would have passed its cases too.
  std::vector<std::string> uncaught = {};

  [[nodiscard]] int count(Outcome outcome) const {
    return counts.contains(outcome) ? counts.at(outcome) : 0;
  }
  [[nodiscard]] Verdict verdict() const;
};

struct CrosscheckReport {
  std::vector<OperationReport> operations;
  /// What the cases lack, beyond each operation's own report.
  std::vector<std::string> notes = {};

  [[nodiscard]] Verdict verdict() const;
};

CrosscheckReport crosscheck(const std::vector<Json>& requests, const Respondent& respondent,
                            const Rational& tolerance, const Progress& progress = {});

}  // namespace robp
