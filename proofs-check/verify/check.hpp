// What a claim's check works with: one instance, and a tally to fill.
#pragma once

#include <fmt/format.h>

#include "arithmetic/difference.hpp"
#include "random.hpp"
#include "verify/claim.hpp"
#include "verify/instance.hpp"

namespace robp {

struct CheckOptions {
  /// A full mutant name, or empty.
  std::string mutant;
  /// Without one, the exact route runs alone.
  std::optional<Solver> solver;
  bool certificates = false;
};

/// The layers that a check covers, as a program of their own.
struct Part {
  Program program;
  /// Where it starts in the instance's program.
  int offset;
  /// The highest level to check.
  int level;
  /// It is too wide for matrices.
  bool by_vectors = false;

  [[nodiscard]] int length() const { return program.length(); }
  [[nodiscard]] int log_length() const { return std::max(1, floor_log(program.layers.size())); }
  /// "block 4..8, level 2", in the instance's own positions.
  [[nodiscard]] std::string where(int from, int to, int k = -1) const;
};

/// A check affords `length` layers up to `width` states, and fewer layers on a wider program.
struct Budget {
  int length;
  int width;
  /// It measures errors, which costs more on a wide program.
  bool measures = false;
  /// It can push vectors through a few layers instead.
  bool pushes = false;
};

inline Budget identity_budget(int length) { return {length, 8, false, true}; }

/// A larger length or width than this leaves Z3 out of a kind of query.
struct SolverLimit {
  int length;
  int width;
};

/// A control asks for this share of the measured value.
inline Rational just_below(const Rational& measured) { return measured * fraction(15, 16); }

/// Every interval within 0..length, shortest first.
std::vector<Interval> all_intervals(int length);

class Check : public Tally {
 public:
  Check(const Claim& claim, const Instance& subject, const CheckOptions& options)
      : instance(subject), random(subject.seed, claim.id), claim_(claim), options_(options) {}

  const Instance& instance;
  Random random;
  std::vector<std::string> certificates;

  [[nodiscard]] bool mutant(std::string_view name) const;
  [[nodiscard]] bool quick() const { return instance.quick; }
  [[nodiscard]] bool wants_certificates() const { return options_.certificates; }

  /// The whole program if the budget allows, else its busiest dyadic block that fits, with a note.
  Part part(Budget budget);
  /// For the identities and the main lemmas, which get most of a run's time: the whole program
  /// unless that would take minutes, and never less than part(). The check costs about `passes`
  /// times equation (1) on every block.
  Part core_part(Budget budget, double passes = 1);
  /// The busiest block of at most that length, with no note.
  [[nodiscard]] Part block_part(int length) const;

  /// The user's base if there is one, else one of the given kind.
  [[nodiscard]] Base base(const Part& part, BaseKind usual) const;
  [[nodiscard]] bool has_chosen_base() const { return instance.base || instance.base_kind; }

  /// Notes that the check leaves out part of what the claim says of this program and base, so that
  /// no search calls it exhaustive.
  void cover_less(std::string text, Caveat kind = Caveat::detail) {
    partial = true;
    note(std::move(text), kind);
  }
  /// For a check that never calls base().
  void note_own_base();

  /// All intervals of a short part; the whole and a seeded sample of a long one, with a note.
  std::vector<Interval> intervals(const Part& part, int samples);

  template <class Where>
  bool expect_equal(const Matrix& left, const Matrix& right, bool is_nontrivial, Where where) {
    return expect(left == right, is_nontrivial,
                  [&] { return where() + ": " + first_difference(left, right); });
  }

  template <class Where>
  bool expect_at_most(const Rational& measured, const Rational& bound, bool is_nontrivial,
                      Where where) {
    if (is_nontrivial && bound > 0) record_ratio(measured / bound);
    return expect(measured <= bound, is_nontrivial, [&] {
      return fmt::format("{}: {} is above the bound {}", where(), decimal(measured, 8),
                         decimal(bound, 8));
    });
  }

  /// Whether to ask Z3 about this part. Notes it if the part is past the limit.
  bool solver_fits(const Part& part, SolverLimit limit);
  /// Asks Z3 for a counterexample. Any answer but the exact route's leaves the claim inconclusive.
  /// An `unsat` counts only with its control: the query, tightened until it is false, must be
  /// `sat`.
  void cross_examine(const Query& query, bool holds_exactly,
                     const std::function<Query()>& tightened, const std::string& where);

 private:
  [[nodiscard]] int afforded_length(Budget budget) const;
  Part noted_part(int length);

  const Claim& claim_;
  const CheckOptions& options_;
};

struct CheckResult {
  Tally tally;
  std::vector<std::string> certificates;
};

/// Runs one claim on one instance. Unmet regularity or a size past a limit makes it skipped.
CheckResult run_check(const Claim& claim, const Instance& instance, const CheckOptions& options);

}  // namespace robp
