#include "crosscheck/plan_json.hpp"

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "names.hpp"
#include "wprg/output_stream.hpp"
#include "wprg/short_plan.hpp"

namespace robp {
namespace {

constexpr int kMaxListedField = 1024;
constexpr int kMaxListedRoundField = 8192;

Json described_field(int field_bits, Json more) {
  more.update({{"field_bits", field_bits}, {"modulus", field_modulus(field_bits).get_str()}});
  return more;
}

Json described_graphs(const InwGenerator& generator) {
  Json list = Json::array();
  for (const Expander& graph : generator.graphs()) {
    if (graph.field_bits() == 0) {
      list.push_back({{"kind", graph.is_complete() ? "complete" : "loop"}});
      continue;
    }
    list.push_back(described_field(
        graph.field_bits(),
        {{"kind", graph.kind() == Expander::Kind::powering ? "powering" : "reed-solomon"}}));
  }
  return list;
}

int integer_within(const JsonView& view, int least, int most) {
  if (view.integer() < least || view.integer() > most)
    view.fail("expected a number from " + std::to_string(least) + " to " + std::to_string(most));
  return view.integer();
}

InwGenerator read_described(const JsonView& view, int symbol_bits) {
  const std::vector<JsonView> graphs = view.items();
  auto next = graphs.begin();
  return {symbol_bits, size_of(graphs), [&](int bits) {
            const JsonView& graph = *next++;
            if (bits > 1 << 20) graph.fail("the seed is too long");
            const std::string kind = graph.at("kind").text();
            if (kind == "complete") return Expander::complete(bits);
            if (kind == "loop") return Expander::loop(bits);
            if (kind != "powering" && kind != "reed-solomon")
              graph.at("kind").fail("this is no kind of graph");
            return (kind == "powering" ? Expander::powering : Expander::reed_solomon)(
                bits, read_field(graph, kMaxListedField));
          }};
}

}  // namespace

Json json_of(const Plan& plan) {
  if (largest_field(plan) > (plan.rounds.count > 0 ? kMaxListedRoundField : kMaxListedField))
    return nullptr;
  const auto* const nisan = std::get_if<NisanGenerator>(&plan.base);
  Json json = {{"log_length", plan.log_length},
               {"leaf", plan.leaf},
               {"level", plan.level},
               {"terms", plan.order == TermOrder::ranked ? "ranked" : "paper"},
               {"inner", nisan != nullptr ? Json::array() : described_graphs(plan.inner())},
               {"outer", described_graphs(plan.outer)}};
  if (nisan != nullptr)
    json["nisan"] = described_field(nisan->symbol_bits, {{"hashes", nisan->hashes}});
  if (plan.rounds.count > 0)
    json["rounds"] = described_field(plan.rounds.field_bits, {{"q", plan.rounds.q}});
  return json;
}

Json json_of(const Plan& plan, const ProgramClass& programs, const Rational& eps) {
  Json json = json_of(plan);
  if (json.is_null()) return json;
  if (programs.kind != WprgClass::regular) json["class"] = kClasses.name(programs.kind);
  if (programs.kind != WprgClass::permutation)
    json.update({{"width", programs.width}, {"root", json_of(merge_constant(programs.width))}});
  if (const auto* const nisan = std::get_if<NisanGenerator>(&plan.base))
    json["share"] = json_of(nisan->merge_error(programs.width));
  if (programs.kind == WprgClass::width_3 && plan.rounds.count == 0) {
    json.update({{"bad_layers", programs.promise.bad_layers.get_str()},
                 {"per_piece", programs.promise.in_each_piece}});
  }
  json["eps"] = json_of(eps);
  return json;
}

int read_field(const JsonView& view, int most) {
  const int field_bits = integer_within(view.at("field_bits"), 1, most);
  if (view.at("modulus").big_integer() != field_modulus(field_bits))
    view.at("modulus").fail("expected the least irreducible polynomial of that degree");
  return field_bits;
}

Plan read_plan(const JsonView& view) {
  const int log_length = integer_within(view.at("log_length"), 1, kMaxPlannedLog);
  const std::string terms = view.at("terms").text();
  if (terms != "ranked" && terms != "paper")
    view.at("terms").fail(R"(expected "paper" or "ranked")");
  for (const char* const key : {"nisan", "rounds"}) {
    if (view.has(key)) view.at(key).fail("only robp-oracle reads such a plan");
  }
  const InwGenerator inner = read_described(view.at("inner"), 1);
  Plan plan{log_length,
            integer_within(view.at("leaf"), 0, log_length),
            integer_within(view.at("level"), 0, kMaxPlannedLevel),
            terms == "ranked" ? TermOrder::ranked : TermOrder::paper,
            inner,
            read_described(view.at("outer"), inner.seed_bits())};
  if (size_of(inner.graphs()) != log_length) view.at("inner").fail("expected log_length graphs");
  if (size_of(plan.outer.graphs()) < ceil_log(plan.most_factors()))
    view.at("outer").fail("too few graphs for the longest term");
  return plan;
}

}  // namespace robp
