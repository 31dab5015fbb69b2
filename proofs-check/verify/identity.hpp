// Runs one statement of an identity in four rings: the instance's matrices, or linear maps if
// it is too wide for those, matrices of Z3 terms with a symbolic base, and the free algebra.
//
// A statement is a callable cases(ingredients, scope, compare). It calls
// compare(left, right, dull, from, to, level) for each equation, where `dull` is the value that
// both sides take when the base has no error there.
#pragma once

#include "steps/free_algebra.hpp"
#include "steps/term.hpp"
#include "verify/check.hpp"
#include "verify/linear_map.hpp"

namespace robp {

struct IdentityScope {
  int level;
  std::vector<Interval> intervals;
  /// The check whose mutant applies, if any.
  const Check* check;

  [[nodiscard]] bool mutant(std::string_view name) const {
    return check != nullptr && check->mutant(name);
  }
};

/// The program's own layers, and a fresh variable for each entry of each base block.
Ingredients<TermMatrix> symbolic_base_ingredients(const Program& program);

/// Gathers equations into one query: is there a base at which some entry differs?
class IdentityQuery {
 public:
  void add(const TermMatrix& left, const TermMatrix& right);
  [[nodiscard]] Query finish();
  /// The same question at one base, whose blocks the variables must all belong to.
  [[nodiscard]] Query finish_at(const Base& base);

 private:
  SmtWriter writer_{true};
  std::string differences_;
};

inline constexpr int kSolverIdentityLength = 8;
inline constexpr int kSolverIdentityWidth = 4;
inline constexpr int kSolverIdentityLevel = 2;

/// Counts the equation as a case, at a fresh random vector.
void expect_same_map(Check& check, const Part& part, const LinearMap& left, const LinearMap& right,
                     const LinearMap& dull, Interval interval, int level);

template <class Cases>
void check_identity(Check& check, const Part& part, int samples, const Cases& cases) {
  if (part.by_vectors) {
    return cases(pushed_ingredients(part.program, rank_one_noise(part.program, check.random)),
                 IdentityScope{part.level, check.intervals(part, samples), &check},
                 [&](const LinearMap& left, const LinearMap& right, const LinearMap& dull, int from,
                     int to, int k) {
                   expect_same_map(check, part, left, right, dull, {from, to}, k);
                 });
  }
  cases(matrix_ingredients(part.program, check.base(part, BaseKind::noise)),
        IdentityScope{part.level, check.intervals(part, samples), &check},
        [&](const Matrix& left, const Matrix& right, const Matrix& dull, int from, int to, int k) {
          check.expect_equal(left, right, left != dull, [&] { return part.where(from, to, k); });
        });
}

/// Has Z3 confirm, for every base, an identity that the exact route has just found to hold.
template <class Cases>
void cross_examine_identity(Check& check, const Cases& cases) {
  const Part part = check.block_part(kSolverIdentityLength);
  if (!check.witness.empty() || part.level == 0 ||
      !check.solver_fits(part, {kSolverIdentityLength, kSolverIdentityWidth})) {
    return;
  }
  const int level = std::min(part.level, kSolverIdentityLevel);
  if (part.length() < check.instance.program.length() || level < part.level) {
    check.note(fmt::format("Z3 covers every base on one block of {} layers, up to level {}",
                           kSolverIdentityLength, kSolverIdentityLevel));
  }
  const IdentityScope scope{level, {{0, part.length()}}, &check};
  // The control claims that the left sides are dull, which is false at this base.
  const Base noise = make_base(part.program, BaseKind::noise, {check.instance.seed});
  bool has_control = false;
  cases(matrix_ingredients(part.program, noise), scope,
        [&](const Matrix& left, const Matrix&, const Matrix& dull, int from, int to, int) {
          has_control = has_control || (to - from == part.length() && left != dull);
        });
  if (!has_control) return;
  IdentityQuery query;
  IdentityQuery control;
  cases(symbolic_base_ingredients(part.program), scope,
        [&](const TermMatrix& left, const TermMatrix& right, const TermMatrix& dull, int from,
            int to, int) {
          if (to - from != part.length()) return;
          query.add(left, right);
          control.add(left, dull);
        });
  check.cross_examine(
      query.finish(), true, [&] { return control.finish_at(noise); }, part.where(0, part.length()));
}

/// The Claim::symbolic of a statement.
template <class Cases>
auto symbolic_identity(Cases cases) {
  return [cases](Tally& tally, int length, int level) {
    cases(free_ingredients(length), IdentityScope{level, all_intervals(length), nullptr},
          [&](const WordSum& left, const WordSum& right, const WordSum& dull, int from, int to,
              int k) {
            tally.expect(left == right, left != dull, [&] {
              return fmt::format("interval {}..{}, level {}: the sides differ as sums of words",
                                 from, to, k);
            });
          });
  };
}

}  // namespace robp
