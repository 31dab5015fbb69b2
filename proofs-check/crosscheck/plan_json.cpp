#include "crosscheck/plan_json.hpp"

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "wprg/output_stream.hpp"
#include "wprg/short_plan.hpp"

namespace robp {
namespace {

constexpr int kMaxListedField = 1024;

Json described_graphs(const InwGenerator& generator) {
  Json list = Json::array();
  for (const Expander& graph : generator.graphs()) {
    if (graph.field_bits() == 0) {
      list.push_back({{"kind", graph.is_complete() ? "complete" : "loop"}});
      continue;
    }
    list.push_back(
        {{"kind", graph.kind() == Expander::Kind::powering ? "powering" : "reed-solomon"},
         {"field_bits", graph.field_bits()},
         {"modulus", field_modulus(graph.field_bits()).get_str()}});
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
  if (largest_field(plan) > kMaxListedField) return nullptr;
  return {{"log_length", plan.log_length},
          {"leaf", plan.leaf},
          {"level", plan.level},
          {"terms", plan.order == TermOrder::ranked ? "ranked" : "paper"},
          {"inner", described_graphs(plan.inner())},
          {"outer", described_graphs(plan.outer)}};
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
