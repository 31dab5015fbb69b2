#include "steps/z3.hpp"

#include <fmt/format.h>

#include "process/subprocess.hpp"
#include "robp/error.hpp"
#include "text_file.hpp"

namespace robp {

SolverReply Solver::solve(const Query& query) const {
  const char* const usual = query.is_nonlinear() ? "qfnra-nlsat" : "(then simplify smt)";
  const std::string script = fmt::format("(set-logic {})\n{}(check-sat-using {})\n", query.logic,
                                         query.body, query.tactic.empty() ? usual : query.tactic);
  try {
    // Z3's own, later limit ends it even if robp is killed first. A small query spends much of its
    // time on page faults, which huge pages save.
    Subprocess z3({command, "-in", "-smt2", fmt::format("-T:{:.0f}", seconds + 5)},
                  {"GLIBC_TUNABLES=glibc.malloc.hugetlb=1"});
    const Subprocess::Reply reply = z3.communicate(script, seconds);
    const std::string_view said = trim(reply.text);
    if (reply.status == Subprocess::Status::timed_out) {
      return {Answer::unknown, fmt::format("Z3 passed its limit of {} s", seconds)};
    }
    if (reply.status != Subprocess::Status::done) {
      return {Answer::unknown, fmt::format("Z3 failed: {} {}", z3.post_mortem(), excerpt(said))};
    }
    if (said == "sat" || said == "unsat") return {said == "sat" ? Answer::sat : Answer::unsat, {}};
    return {Answer::unknown, fmt::format("Z3 answered \"{}\"", excerpt(said))};
  } catch (const InputError& error) {
    return {Answer::unknown, error.what()};
  }
}

std::string Solver::version() const {
  try {
    return excerpt(trim(Subprocess({command, "--version"}).communicate("", 10).text));
  } catch (const InputError&) {
    return "not found";
  }
}

std::string smt_file(const Query& query, const std::string& comment, Answer expected) {
  std::string text;
  for (const std::string_view line : split(comment, "\r\n")) text += fmt::format("; {}\n", line);
  return text + fmt::format(
                    "(set-info :smt-lib-version 2.6)\n(set-logic {})\n(set-info :status {})\n{}"
                    "(check-sat)\n(exit)\n",
                    query.logic, expected == Answer::sat ? "sat" : "unsat", query.body);
}

}  // namespace robp
