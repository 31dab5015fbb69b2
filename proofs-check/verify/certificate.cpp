#include "verify/certificate.hpp"

#include <algorithm>
#include "arithmetic/numeric.hpp"
#include "json.hpp"
#include "measures/sv_form.hpp"
#include "solvers/semidefinite.hpp"

namespace robp {

namespace {

/// Up to this width the first version's rules are short enough, and older checkers read them.
constexpr int kMaxPlainWidth = 8;

Json json_of_integers(const std::vector<Integer>& entries) {
  Json list = Json::array();
  for (const Integer& entry : entries) list.push_back(entry.get_str());
  return list;
}

Json json_of_factor(const SvFactor& factor) {
  Json lower = Json::array();
  for (const std::vector<Integer>& row : factor.lower) lower.push_back(json_of_integers(row));
  Json scales = Json::array();
  for (const int shift : factor.shifts) scales.push_back(json_of(power_of_two(shift)));
  return {{"ground", factor.ground}, {"scales", scales}, {"lower", lower}};
}

/// A number between ‖z‖∞ and `most` that leaves short multipliers. An optimal z has nearly every
/// entry at ±‖z‖∞; one that was rounded and repaired has a few long entries that stick out.
Rational dual_scale(const Vector& dual, const Rational& most) {
  Rational largest = max_norm(dual);
  const auto at_top =
      std::ranges::count(dual, largest) + std::ranges::count(dual, Rational(-largest));
  if (2 * at_top >= std::ssize(dual) - std::ranges::count(dual, 0)) return largest;
  const Rational unit = power_of_two(floor_log(largest) - 24);
  return std::min<Rational>(most, (floor_of(largest / unit) + 1) * unit);
}

}  // namespace

struct Certificate::Content {
  Program program;
  Json base;
  Json statements = Json::array();
  /// The matrices that statements refer to by number.
  std::vector<Matrix> subjects = {};
  bool has_factor = false;

  Json& add(const Subject& subject, const char* notion, const char* rule,
            const std::optional<Rational>& eps) {
    Json statement = {{"notion", notion},
                      {"rule", rule},
                      {"from", subject.interval.from},
                      {"to", subject.interval.to}};
    if (subject.level) {
      statement["level"] = *subject.level;
    } else if (program.width > kMaxPlainWidth) {
      const auto known = std::ranges::find(subjects, subject.approximation);
      statement["subject"] = known - subjects.begin();
      if (known == subjects.end()) subjects.push_back(subject.approximation);
    } else {
      statement["matrix"] = json_of(subject.approximation);
    }
    if (eps) statement["eps"] = json_of(*eps);
    if (subject.gamma) statement["gamma"] = json_of(*subject.gamma);
    statements.push_back(std::move(statement));
    return statements.back();
  }

  void add_pair(const Subject& subject, const char* rule, const std::optional<Rational>& eps,
                const SvWitness& witness) {
    add(subject, "sv", rule, eps).update({{"x", json_of(witness.x)}, {"y", json_of(witness.y)}});
  }

  void add_vector(const Subject& subject, const char* rule, const std::optional<Rational>& eps,
                  const Rational& weight_bound, const Vector& y) {
    add(subject, "weight", rule, eps)
        .update({{"weight_bound", json_of(weight_bound)}, {"y", json_of(y)}});
  }
};

Certificate::Certificate(const Program& program, const Base* base)
    : content_(new Content{program, base != nullptr ? json_of(*base) : Json()}) {}

Certificate::~Certificate() = default;

void Certificate::decide_sv(const Subject& subject, const Rational& eps) {
  const Matrix walk = walk_matrix(content_->program, subject.interval.from, subject.interval.to);
  const SvForm form(walk);
  const Matrix error = subject.approximation - walk;
  if (walk.rows() > kMaxPlainWidth) {
    if (const auto factor = form.factor(error, eps)) {
      content_->has_factor = true;
      content_->add(subject, "sv", "bound", eps)["factor"] = json_of_factor(*factor);
      return;
    }
  }
  if (const auto witness = form.refute(error, eps))
    return content_->add_pair(subject, "refutation", eps, *witness);
  const Elimination elimination(form.block_matrix(error, eps));
  Json& squares = content_->add(subject, "sv", "bound", eps)["squares"] = Json::array();
  for (const auto& [pivot, column] : elimination.squares()) {
    squares.push_back({{"pivot", json_of(pivot)}, {"column", json_of(column)}});
  }
}

void Certificate::decide_weight(const Subject& subject, const Rational& weight_bound,
                                const WeightMeasure& measure, const Rational& eps) {
  if (!measure.eps || *measure.eps > eps) {
    return content_->add_vector(subject, "refutation", eps, weight_bound, measure.y);
  }
  Json duals = Json::array();
  for (Vector dual : measure.duals) {
    const Rational scale = dual_scale(dual, eps / weight_bound);
    for (Rational& entry : dual) entry = scale == 0 ? entry : entry / scale;
    duals.push_back({{"scale", json_of(scale)}, {"multipliers", json_of(dual)}});
  }
  Json& statement = content_->add(subject, "weight", "bound", eps);
  statement["weight_bound"] = json_of(weight_bound);
  statement["duals"] = std::move(duals);
}

void Certificate::state_measure(const Subject& subject, const SvMeasure& measure) {
  if (!measure.eps) return content_->add_pair(subject, "unbounded", std::nullopt, measure.witness);
  decide_sv(subject, measure.eps->upper);
  if (measure.eps->lower > 0) {
    content_->add_pair(subject, "refutation", measure.eps->lower, measure.witness);
  }
}

void Certificate::state_measure(const Subject& subject, const Rational& weight_bound,
                                const WeightMeasure& measure) {
  if (!measure.eps) {
    return content_->add_vector(subject, "unbounded", std::nullopt, weight_bound, measure.y);
  }
  decide_weight(subject, weight_bound, measure, *measure.eps);
  if (*measure.eps > 0)
    content_->add_vector(subject, "least", measure.eps, weight_bound, measure.y);
}

bool Certificate::empty() const { return content_->statements.empty(); }

std::string Certificate::text() const {
  const bool is_plain = content_->subjects.empty() && !content_->has_factor;
  Json json = {{"format", is_plain ? "robp-certificate/1" : "robp-certificate/2"},
               {"kind", "approximation"},
               {"program", json_of(content_->program)}};
  if (!content_->base.is_null()) json["base"] = content_->base;
  for (const Matrix& matrix : content_->subjects) {
    json["subjects"].push_back({{"denominator", matrix.denominator().get_str()},
                                {"numerators", json_of_integers(matrix.numerators())}});
  }
  json["count"] = content_->statements.size();
  json["statements"] = content_->statements;
  return json_page(json);
}

}  // namespace robp
