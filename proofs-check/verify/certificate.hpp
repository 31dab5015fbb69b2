// Writes approximation certificates for robp-check (docs/certificates.md).
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "robp/base.hpp"
#include "robp/measures.hpp"

namespace robp {

/// The matrix that a statement is about: one given outright, or M⁽ᵏ⁾ of the certificate's base.
struct Subject {
  Interval interval;
  const Matrix& approximation;
  std::optional<int> level = std::nullopt;
  /// Set if ε is the main lemma's bound at this γ, which the checker then confirms.
  std::optional<Rational> gamma = std::nullopt;
};

class Certificate {
 public:
  explicit Certificate(const Program& program, const Base* base = nullptr);
  Certificate(const Certificate&) = delete;
  Certificate& operator=(const Certificate&) = delete;
  ~Certificate();

  /// States that the subject is an ε-approximation, or that it is not, whichever is true.
  void decide_sv(const Subject& subject, const Rational& eps);
  void decide_weight(const Subject& subject, const Rational& weight_bound,
                     const WeightMeasure& measure, const Rational& eps);

  /// States both ends of a measure, or that no ε serves.
  void state_measure(const Subject& subject, const SvMeasure& measure);
  void state_measure(const Subject& subject, const Rational& weight_bound,
                     const WeightMeasure& measure);

  [[nodiscard]] bool empty() const;
  [[nodiscard]] std::string text() const;

 private:
  struct Content;
  std::unique_ptr<Content> content_;
};

}  // namespace robp
