// What the two main lemmas share: the walk over blocks and levels, the bound, and the mutants.
#pragma once

#include "measures/base_error.hpp"
#include "steps/step.hpp"
#include "verify/certificate.hpp"
#include "verify/check.hpp"

namespace robp {

/// One instance of a lemma's conclusion.
struct LemmaCase {
  Subject subject;
  Matrix error;
  Rational bound;
  std::string where;
  /// Where to state the outcome, if certificates are wanted.
  Certificate* certificate;
  /// Z3 is asked about the whole part only.
  bool is_whole;
};

/// Calls decide() for each dyadic block and each level from 1 on, block by block. `base_error` is
/// the measured least η for which every base block is an η-approximation, and gives γ. If there is
/// none, or γ is not below 1/2, the lemma says nothing and only a note is left. Returns whether
/// the lemma applied. certify_base() states that a base block is within the given error.
bool check_main_lemma(
    Check& check, const Part& part, const Base& exact, const Base& base,
    const std::string& base_name, const BaseError& base_error,
    const std::function<void(const LemmaCase&)>& decide,
    const std::function<void(Certificate&, const Subject&, const Rational&)>& certify_base);

/// The error of an extremal base, which its construction gives, if measuring it is to be saved: in
/// a search, or on a large part. Otherwise nothing.
std::optional<BaseError> built_in_error(const Check& check, const Part& part, BaseKind extremal);

/// Tries a few seeds of a real base on 32 layers, the shortest length at which level 1 is inexact,
/// until check_base() says that the lemma applied.
void check_real_base(Check& check, BaseKind kind,
                     const std::function<bool(const Part&, const Base&)>& check_base);

std::vector<Mutant> main_lemma_mutants();

/// The steps which show that 1/3 ≤ C_t ≤ 1 for every t ≤ log n.
std::vector<Obligation> constant_obligations();

/// The variables and hypotheses that both induction steps start from.
struct InductionStep {
  explicit InductionStep(const std::string& comment);

  Step step;
  /// C_{t−1}, ε⁽ᵏ⁾, log n, and the sum of ε⁽ⁱ⁾ε⁽ʲ⁾ over i+j ∈ {k−1, k}.
  Formula constant;
  Formula eps;
  Formula log_n;
  Formula products;
  /// The hypotheses C_{t−1} ≤ 1 and lemma:error.
  int constant_small;
  int error_sum;
};

}  // namespace robp
