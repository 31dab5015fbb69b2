// Z3 runs as one fresh process per query. That gives a hard time limit, keeps a crash away from
// robp, and makes the text that is solved the text that is exported.
#pragma once

#include <string>

namespace robp {

/// Standard SMT-LIB 2 declarations and assertions.
struct Query {
  std::string logic;
  std::string body;
  /// The Z3 tactic; empty means the usual one for the logic.
  std::string tactic = {};

  [[nodiscard]] bool is_nonlinear() const { return logic.find("_N") != std::string::npos; }
};

enum class Answer { sat, unsat, unknown };

struct SolverReply {
  Answer answer;
  /// Why there is no answer.
  std::string trouble;
};

struct Solver {
  std::string command = "z3";
  double seconds = 60;

  /// A time-out, a crash, an error message or a missing solver all give `unknown`.
  [[nodiscard]] SolverReply solve(const Query& query) const;
  [[nodiscard]] std::string version() const;
};

/// A complete file that any SMT-LIB 2 solver can check.
std::string smt_file(const Query& query, const std::string& comment, Answer expected);

}  // namespace robp
