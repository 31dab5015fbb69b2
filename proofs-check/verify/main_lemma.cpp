#include "verify/main_lemma.hpp"

#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "measures/error_schedule.hpp"
#include "recursions/binary_recursion.hpp"
#include "robp/approximation.hpp"

namespace robp {

namespace {

std::string vacuous_note(const Check& check, const Part& part, const std::string& base_name,
                         const BaseError& error) {
  if (!check.has_chosen_base() || check.quick() || !check.instance.label.empty())
    return fmt::format("left out as vacuous: {} whose error gives no gamma below 1/2", base_name);
  return fmt::format(
      "vacuous: the lemma needs gamma below 1/2, and the base's is {}, worst at {}. `robp profile` "
      "shows how the error falls all the same",
      error.eps ? decimal(gamma_of_base_error(*error.eps, part.log_length()), 3) : "infinite",
      part.where(error.worst.from, error.worst.to));
}

}  // namespace

std::optional<BaseError> built_in_error(const Check& check, const Part& part, BaseKind extremal) {
  const bool is_large = part.length() * part.program.width > 2048 || part.program.width > 16;
  if (check.instance.base || check.instance.base_kind.value_or(extremal) != extremal ||
      !(check.quick() || is_large))
    return std::nullopt;
  return BaseError{allowed_base_error(check.instance.gamma, part.log_length())};
}

bool check_main_lemma(
    Check& check, const Part& part, const Base& exact, const Base& base,
    const std::string& base_name, const BaseError& base_error,
    const std::function<void(const LemmaCase&)>& decide,
    const std::function<void(Certificate&, const Subject&, const Rational&)>& certify_base) {
  const int log_n = part.log_length();
  const Rational gamma = gamma_of_base_error(base_error.eps.value_or(1), log_n);
  if (2 * gamma >= 1) {
    check.note(vacuous_note(check, part, base_name, base_error), Caveat::vacuous);
    return false;
  }
  const Ingredients<Matrix> ingredients = matrix_ingredients(part.program, base);
  BinaryRecursion recursion(ingredients, part.level);
  std::optional<Certificate> certificate;
  if (check.wants_certificates()) certificate.emplace(part.program, &base);
  const int lag = check.mutant("level") ? 1 : 0;
  const int shrink = check.mutant("constant") ? 1000 : 1;
  const std::uint64_t nontrivial_before = check.nontrivial;
  for (const auto [from, to] : dyadic_blocks(part.length())) {
    const Matrix& walk = exact.at(from, to);
    const Rational constant = lemma_constant(floor_log(to - from + 0UL), log_n);
    if (certificate && base.at(from, to) != walk)
      certify_base(*certificate, {{from, to}, base.at(from, to), 0},
                   allowed_base_error(gamma, log_n));
    for (int k = 1; k <= part.level; ++k) {
      const Matrix& matrix = recursion.at(from, to, k - lag);
      Subject subject{{from, to}, matrix, k - lag};
      if (lag == 0 && shrink == 1) subject.gamma = gamma;
      const bool is_whole = to - from == part.length();
      const bool certify = certificate && (is_whole || matrix != walk);
      decide({subject, matrix - walk, constant * level_error(gamma, k, log_n) / shrink,
              fmt::format("{}, {}", base_name, part.where(from, to, k)),
              certify ? &*certificate : nullptr, is_whole});
    }
  }
  if (certificate && !certificate->empty()) check.certificates.push_back(certificate->text());
  if (check.nontrivial > nontrivial_before && !check.quick()) {
    check.note(fmt::format(
        "nontrivial on {} {} gamma {}{}", base_name,
        base_error.worst.length() > 0 ? "with measured" : "built to meet", decimal(gamma, 2),
        check.has_chosen_base() && part.length() < check.instance.program.length()
            ? " within that block"
            : ""));
  }
  return true;
}

void check_real_base(Check& check, BaseKind kind,
                     const std::function<bool(const Part&, const Base&)>& check_base) {
  const int width = check.instance.program.width;
  if (check.instance.program.length() < 32 || width > 8) return;
  const Part part = check.block_part(32);
  // Graphs that can be enumerated are rarely good enough above width 3.
  for (int attempt = 0; attempt < (width <= 3 ? 8 : 1); ++attempt) {
    const BaseOptions options{check.instance.seed + attempt, check.instance.gamma,
                              check.instance.degree_bits};
    if (check_base(part, make_base(part.program, kind, options))) return;
  }
}

std::vector<Mutant> main_lemma_mutants() {
  return {{"level", "holds M^(k-1) to the bound of level k"}, {"constant", "divides C_t by 1000"}};
}

std::vector<Obligation> constant_obligations() {
  const auto envelope = [](const Formula& t, const Formula& log_n) {
    return first_constant<Formula>() * (log_n * log_n + t * log_n + t * t) / (log_n * log_n);
  };
  Step growth("constant-step",
              "C_t <= (1 + t/L + t^2/L^2)/3 passes from t to t+1 while t <= L = log n. "
              "At t = 0 it is an equality.");
  {
    const Formula constant = growth.real("C");
    const Formula t = growth.nonnegative("t");
    const Formula log_n = growth.positive("L");
    const int induction = growth.assume(constant <= envelope(t, log_n), "the induction hypothesis");
    const int within = growth.assume(t <= log_n, "t <= log n");
    growth.show(next_constant(constant, log_n) <= envelope(t + 1, log_n));
    growth.substitute(induction, constant);
    growth.use(within, t / 3);
  }
  Step cap("constant-at-most-one", "That envelope is at most 1 for t <= L, so C_t <= 1.");
  {
    const Formula t = cap.nonnegative("t");
    const Formula log_n = cap.positive("L");
    const int within = cap.assume(t <= log_n, "t <= log n");
    cap.show(envelope(t, log_n) <= 1);
    cap.substitute(within, t);
  }
  Step floor("constant-grows", "C_t grows with t, so a base within eps^(0)/3 is the case k = 0.");
  {
    const Formula constant = floor.nonnegative("C");
    floor.show(constant <= next_constant(constant, floor.positive("L")));
  }
  return {growth.finish(), cap.finish(), floor.finish()};
}

InductionStep::InductionStep(const std::string& comment)
    : step("induction-step", comment),
      constant(step.nonnegative("C")),
      eps(step.nonnegative("eps")),
      log_n(step.positive("L")),
      products(step.nonnegative("products")),
      constant_small(step.assume(constant <= 1, "C <= 1, by constant-at-most-one")),
      error_sum(step.assume(products <= eps / log_n, "error-sum, which needs gamma < 1/2")) {}

}  // namespace robp
