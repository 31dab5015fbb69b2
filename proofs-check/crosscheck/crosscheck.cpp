#include "crosscheck/crosscheck.hpp"

#include <algorithm>
#include <span>

#include "arithmetic/numeric.hpp"
#include "robp/error.hpp"

namespace robp {
namespace {

/// A child is given up after this many time-outs, and an operation after this many faults.
constexpr int kMaxTimeouts = 2;
constexpr int kMaxFaults = 3;
/// Shrinking stops after requests of this total size. A clock would let the load pick the result.
constexpr std::size_t kShrinkBytes = 1 << 20;

class Examiner {
 public:
  /// `asked` holds the requests of the whole run so far, in order.
  Examiner(const Operation& operation, const Respondent& respondent, const Rational& tolerance,
           std::vector<Json>& asked)
      : report{operation.name},
        operation_(operation),
        respondent_(respondent),
        tolerance_(tolerance),
        asked_(asked) {}

  void examine(const Json& request) {
    Rational distance;
    const Response response = grade(request, distance);
    ++report.counts[response.outcome];
    report.worst_distance = std::max(report.worst_distance, distance);
    if (response.outcome == Outcome::unsupported) return;
    if (response.outcome == Outcome::passed) widen_ranges(JsonView(request));
    if (response.outcome == Outcome::passed || response.outcome == Outcome::mismatch) {
      answered_.emplace_back(request, response.reply);
    }
    const bool first_mismatch =
        response.outcome == Outcome::mismatch && report.problem != Outcome::mismatch;
    if (first_mismatch ||
        (report.problem == Outcome::passed && response.outcome != Outcome::passed)) {
      report.problem = response.outcome;
      report.request = request;
      report.detail = response.detail;
      asked_before_problem_ = asked_.size();
    }
    asked_.push_back(request);
  }

  [[nodiscard]] bool has_given_up() const {
    return respondent_.is_live() &&
           (report.count(Outcome::timeout) > 0 ||
            report.count(Outcome::crash) + report.count(Outcome::malformed) >= kMaxFaults);
  }

  void finish() {
    if (report.verdict() == Verdict::holds) list_uncaught();
    if (report.problem != Outcome::mismatch) return;
    if (respondent_.is_live()) isolate();
    for (const Mistake& mistake : operation_.mistakes) {
      if (std::ranges::all_of(answered_, [&](const auto& pair) {
            return judge(pair.first, pair.second, mistake.name).difference.empty();
          })) {
        report.mistakes.push_back(mistake);
      }
    }
    if (report.mistakes.empty() && std::ranges::all_of(answered_, [&](const auto& pair) {
          return judge(pair.first, pair.second, "").is_rounded;
        })) {
      report.mistakes.push_back(kRounding);
    }
  }

  OperationReport report;

 private:
  void widen_ranges(const JsonView& request) {
    const auto widen = [&](const char* size, int value) {
      auto& [least, most] = report.ranges.try_emplace(size, value, value).first->second;
      least = std::min(least, value);
      most = std::max(most, value);
    };
    if (request.has("level")) widen("level", request.at("level").integer());
    if (!request.has("program") && request.has("to")) widen("to", request.at("to").integer());
    if (request.has("inner")) widen("length", 1 << request.at("log_length").integer());
    if (!request.has("program")) return;
    const Program program = request.at("program").program();
    widen("length", program.length());
    widen("width", program.width);
  }

  void list_uncaught() {
    for (const Mistake& mistake : operation_.mistakes) {
      if (std::ranges::all_of(answered_, [&](const auto& pair) {
            const Json wrong = operation_.answer(JsonView(pair.first), mistake.name);
            return judge(pair.first, wrong, "").difference.empty();
          })) {
        report.uncaught.push_back(mistake.name);
      }
    }
  }

  [[nodiscard]] Judgement judge(const Json& request, const Json& reply,
                                const std::string& mistake) const {
    const Json expected = operation_.answer(JsonView(request), mistake);
    return operation_.judge(JsonView(request), JsonView(expected), JsonView(reply), tolerance_);
  }

  Response grade(const Json& request, Rational& distance) const {
    Response response = respondent_.ask(request);
    if (response.outcome != Outcome::passed) return response;
    try {
      const JsonView reply(response.reply);
      if (reply.has("unsupported") && reply.at("unsupported").boolean())
        return {Outcome::unsupported};
      const Judgement judgement = judge(request, response.reply, "");
      distance = judgement.distance;
      if (!judgement.difference.empty())
        return {Outcome::mismatch, response.reply, judgement.difference};
    } catch (const InputError& error) {
      return {Outcome::malformed, {}, error.what()};
    }
    return response;
  }

  /// Whether a new process, asked those requests first, gives the mismatch again.
  [[nodiscard]] bool recurs_after(std::span<const Json> earlier) const {
    respondent_.restart();
    for (const Json& request : earlier) respondent_.ask(request);
    Rational distance;
    return grade(report.request, distance).outcome == Outcome::mismatch;
  }

  /// Finds little that shows the mismatch in a new process, which is where a replay runs.
  void isolate() {
    if (recurs_after({})) {
      const OperationReport found = report;
      shrink();
      if (report.is_shrunk && !recurs_after({})) report = found;
      return;
    }
    const auto all = std::span<const Json>(asked_).first(asked_before_problem_);
    for (std::size_t count = 0; count < all.size();) {
      count = std::min(all.size(), 4 * count + 1);
      if (!recurs_after(all.last(count))) continue;
      report.earlier.assign(all.last(count).begin(), all.last(count).end());
      return;
    }
    report.is_unrepeatable = true;
  }

  void shrink() {
    std::size_t sent = 0;
    for (bool smaller = true; smaller;) {
      smaller = false;
      for (const Json& candidate : simpler_requests(report.request)) {
        sent += json_line(candidate).size();
        if (sent > kShrinkBytes) return;
        Rational distance;
        const Response response = grade(candidate, distance);
        if (response.outcome == Outcome::timeout) return;
        if (response.outcome != Outcome::mismatch) continue;
        report.request = candidate;
        report.detail = response.detail;
        report.is_shrunk = smaller = true;
        break;
      }
    }
  }

  const Operation& operation_;
  const Respondent& respondent_;
  const Rational& tolerance_;
  std::vector<Json>& asked_;
  std::size_t asked_before_problem_ = 0;
  std::vector<std::pair<Json, Json>> answered_;
};

}  // namespace

std::string to_string(Outcome outcome) {
  constexpr std::array kNames{"passed", "mismatch", "unsupported", "malformed",
                              "crash",  "timeout",  "unanswered"};
  return kNames.at(static_cast<std::size_t>(outcome));
}

Verdict OperationReport::verdict() const {
  if (problem == Outcome::mismatch) return Verdict::refuted;
  if (problem != Outcome::passed || count(Outcome::unanswered) > 0) return Verdict::inconclusive;
  return count(Outcome::passed) > 0 ? Verdict::holds : Verdict::skipped;
}

Verdict CrosscheckReport::verdict() const {
  std::vector<Verdict> verdicts;
  for (const OperationReport& operation : operations) verdicts.push_back(operation.verdict());
  return overall(verdicts);
}

CrosscheckReport crosscheck(const std::vector<Json>& requests, const Respondent& respondent,
                            const Rational& tolerance, const Progress& progress) {
  CrosscheckReport result;
  int timeouts = 0;
  std::uint64_t done = 0;
  std::vector<Json> asked;
  for (const Operation& operation : all_operations()) {
    Examiner examiner(operation, respondent, tolerance, asked);
    for (const Json& request : requests) {
      if (request["op"] != operation.name) continue;
      if (timeouts >= kMaxTimeouts || examiner.has_given_up()) {
        ++examiner.report.counts[Outcome::unanswered];
      } else {
        examiner.examine(request);
      }
      if (progress) progress("cross-checking", ++done, requests.size());
    }
    examiner.finish();
    timeouts += examiner.report.count(Outcome::timeout);
    if (!examiner.report.counts.empty()) result.operations.push_back(std::move(examiner.report));
  }
  return result;
}

}  // namespace robp
