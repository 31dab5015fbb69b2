#include "certificates/certificate.hpp"

#include "arithmetic/numeric.hpp"
#include "arithmetic/semidefinite.hpp"
#include "json.hpp"
#include "measures/sv_form.hpp"

namespace robp {

struct Certificate::Content {
  Program program;
  Json base;
  Json statements = Json::array();

  Json& add(const Subject& subject, const char* notion, const char* rule,
            const std::optional<Rational>& eps) {
    Json statement = {{"notion", notion},
                      {"rule", rule},
                      {"from", subject.interval.from},
                      {"to", subject.interval.to}};
    if (subject.level) {
      statement["level"] = *subject.level;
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
  const Elimination elimination(form.block_matrix(error, eps));
  if (!elimination.is_semidefinite()) {
    return content_->add_pair(subject, "refutation", eps, form.refute(error, eps).value());
  }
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
    // Nearly every entry is at ±‖z‖∞, so dividing that out keeps the file small.
    const Rational scale = max_norm(dual);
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
  Json json = {{"format", "robp-certificate/1"},
               {"kind", "approximation"},
               {"program", json_of(content_->program)}};
  if (!content_->base.is_null()) json["base"] = content_->base;
  json["count"] = content_->statements.size();
  json["statements"] = content_->statements;
  return json_page(json);
}

}  // namespace robp
