#include "search/search_file.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "arithmetic/size_limits.hpp"
#include "measures/error_schedule.hpp"
#include "names.hpp"
#include "search/digest.hpp"
#include "text_file.hpp"

namespace robp {
namespace {

constexpr const char* kFormat = "robp-search/1";

constexpr Names<Caveat, 4> kCaveats{"kind of note",
                                    {{{"detail", Caveat::detail},
                                      {"one-block", Caveat::one_block},
                                      {"vacuous", Caveat::vacuous},
                                      {"limit", Caveat::limit}}}};

/// Plans and instances share these settings.
template <class Settings>
void write_settings(const Settings& settings, Json& json) {
  json["level"] = settings.level;
  json["seed"] = settings.seed;
  if (const std::optional<Rational> gamma = settings.gamma) json["gamma"] = json_of(*gamma);
  if (settings.base_kind) json["base"] = kBaseKinds.name(*settings.base_kind);
  if (settings.degree_bits) json["degree_bits"] = *settings.degree_bits;
}

int bounded(const JsonView& view, int least, int most) {
  const int value = view.integer();
  if (value < least || value > most)
    view.fail(fmt::format("expected a number from {} to {}", least, most));
  return value;
}

template <class Settings>
void read_settings(const JsonView& view, Settings& settings) {
  settings.level = bounded(view.at("level"), 0, kMaxLevel);
  settings.seed = view.at("seed").count();
  if (view.has("gamma")) settings.gamma = view.at("gamma").rational();
  if (view.has("base")) settings.base_kind = kBaseKinds.parse(excerpt(view.at("base").text()));
  if (view.has("degree_bits")) settings.degree_bits = bounded(view.at("degree_bits"), 0, 30);
}

Json json_of(const SearchPlan& plan) {
  Json json = {{"mode", plan.exhaustive ? "exhaustive" : "random"},
               {"length", plan.length},
               {"width", plan.width},
               {"cases", plan.cases},
               {"claims", plan.claims},
               {"mutant", plan.mutant}};
  write_settings(plan, json);
  return json;
}

SearchPlan read_plan(const JsonView& view) {
  const std::string mode = view.at("mode").text();
  if (mode != "exhaustive" && mode != "random")
    view.at("mode").fail("expected exhaustive or random");
  SearchPlan plan{mode == "exhaustive", bounded(view.at("length"), 1, kMaxLength),
                  bounded(view.at("width"), 1, kMaxWidth)};
  read_settings(view, plan);
  plan.cases = view.at("cases").count();
  plan.mutant = view.at("mutant").text();
  if (!plan.mutant.empty()) claim_of_mutant(plan.mutant);
  for (const JsonView& id : view.at("claims").items())
    plan.claims.push_back(find_claim(id.text()).id);
  if (plan.claims.empty()) view.at("claims").fail("it is empty");
  return plan;
}

Instance read_instance(const JsonView& view) {
  Instance instance{view.at("program").program()};
  read_settings(view, instance);
  instance.quick = true;
  return instance;
}

void write_instance(const Instance& instance, Json& json) {
  json["program"] = json_of(instance.program);
  write_settings(instance, json);
}

Coverage read_coverage(const JsonView& view) {
  Coverage coverage{{},
                    view.at("instances").count(),
                    view.at("vacuous").count(),
                    view.at("programs").big_integer()};
  Tally& tally = coverage.tally;
  tally.partial = view.at("partial").boolean();
  tally.cases = view.at("cases").count();
  tally.nontrivial = view.at("nontrivial").count();
  if (!view.at("worst_ratio").raw().is_null())
    tally.worst_ratio = view.at("worst_ratio").rational();
  if (view.has("doubt")) tally.doubt = view.at("doubt").text();
  if (view.has("skipped")) tally.skipped = view.at("skipped").text();
  for (const JsonView& note : view.at("notes").items()) {
    // A note with no kind is always shown.
    tally.note(note.text(),
               view.has("note_kinds")
                   ? kCaveats.parse(excerpt(view.at("note_kinds").at(note.text().c_str()).text()))
                   : Caveat::limit);
  }
  if (view.has("worst")) {
    const JsonView worst = view.at("worst");
    coverage.worst = {worst.at("ratio").rational(), worst.at("unit").count(), read_instance(worst)};
  }
  return coverage;
}

Findings read_findings(const JsonView& root, const SearchPlan& plan) {
  Findings findings;
  const auto planned = [&](const JsonView& id) {
    if (std::ranges::count(plan.claims, id.text()) == 0) id.fail("this claim is not in the plan");
    return id.text();
  };
  if (root.has("counterexample")) {
    const JsonView view = root.at("counterexample");
    findings.counterexample = {view.at("unit").count(), planned(view.at("claim")),
                               read_instance(view), view.at("witness").text()};
    return findings;
  }
  for (const JsonView& claim : root.at("claims").items())
    findings.claims[planned(claim.at("id"))] = read_coverage(claim);
  if (findings.claims.size() != plan.claims.size())
    root.at("claims").fail("a claim of the plan is missing");
  for (const JsonView& entry : root.at("spread").items()) {
    findings.spread[entry.at("of").text()][entry.at("value").text()] = entry.at("cases").count();
  }
  return findings;
}

/// Layout, the order of keys, and where instances were saved do not matter.
std::string search_digest(const Json& json) {
  nlohmann::json sorted = nlohmann::json::parse(json_line(json));
  sorted.erase("digest");
  sorted.erase("saved");
  if (sorted.contains("counterexample") && sorted["counterexample"].is_object()) {
    for (const char* key : {"file", "replay"}) sorted["counterexample"].erase(key);
  }
  return digest_of(sorted.dump());
}

/// Builds that wrote no digest also overstated what these claims' checks cover.
void adopt_undigested(SearchState& state) {
  state.builds = {kUnrecordedBuild};
  auto& claims = state.findings.claims;
  for (const char* id : {"concatenation", "brry-generator", "inw-product", "wprg", "sv-forms",
                         "energy-additivity", "weight-additivity", "estimate", "small-space"}) {
    if (claims.contains(id)) claims[id].tally.partial = true;
  }
  if (claims.contains("wprg")) {
    Coverage& wprg = claims["wprg"];
    wprg.tally.nontrivial = 0;
    wprg.vacuous = wprg.instances;
  }
}

void read_provenance(const JsonView& root, SearchState& state) {
  if (!root.has("digest") && !root.has("builds") && !root.has("units")) {
    return adopt_undigested(state);
  }
  if (root.at("digest").text() != search_digest(root.raw())) {
    root.at("digest").fail("it does not match the contents, so the file was edited or damaged");
  }
  for (const JsonView& build : root.at("builds").items()) state.builds.insert(build.text());
  state.named = root.at("named").boolean();
}

}  // namespace

Json json_of(const Tally& tally) {
  Json json = {{"cases", tally.cases},
               {"nontrivial", tally.nontrivial},
               {"worst_ratio", tally.worst_ratio ? json_of(*tally.worst_ratio) : Json()},
               {"notes", Json::array()},
               {"note_kinds", Json::object()}};
  for (const auto& [note, kind] : tally.notes) {
    json["notes"].push_back(note);
    json["note_kinds"][note] = kCaveats.name(kind);
  }
  if (!tally.witness.empty()) json["witness"] = tally.witness;
  if (!tally.doubt.empty()) json["doubt"] = tally.doubt;
  if (!tally.skipped.empty()) json["skipped"] = tally.skipped;
  return json;
}

Json json_of(const SearchState& state) {
  const Findings& findings = state.findings;
  Json json = {{"format", kFormat},
               {"verdict", to_string(state.verdict())},
               {"programs", json_count(state.programs())},
               {"exhaustive", state.is_exhaustive()},
               {"plan", json_of(state.plan)},
               {"shard", state.shard},
               {"shards", state.shards},
               {"units_done", findings.counterexample ? 0 : state.units_done},
               {"units",
                {{"first", state.shard},
                 {"step", state.shards},
                 {"count", findings.counterexample ? 0 : state.units_done}}},
               {"finished", state.finished},
               {"named", state.named},
               {"builds", state.builds},
               {"claims", Json::array()},
               {"spread", Json::array()}};
  for (const std::string& id : state.plan.claims) {
    const Coverage coverage = findings.claims.contains(id) ? findings.claims.at(id) : Coverage{};
    Json entry = {{"id", id},
                  {"verdict", to_string(state.verdict(id))},
                  {"evidence", state.evidence(id)},
                  {"partial", coverage.tally.partial},
                  {"programs", json_count(coverage.programs)},
                  {"instances", coverage.instances},
                  {"vacuous", coverage.vacuous}};
    entry.update(json_of(coverage.tally));
    if (const auto& worst = coverage.worst) {
      entry["worst"] = {{"ratio", json_of(worst->ratio)}, {"unit", worst->unit}};
      write_instance(worst->instance, entry["worst"]);
    }
    json["claims"].push_back(std::move(entry));
  }
  for (const auto& [aspect, counts] : findings.spread) {
    for (const auto& [value, count] : counts)
      json["spread"].push_back({{"of", aspect}, {"value", value}, {"cases", count}});
  }
  if (const auto& found = findings.counterexample) {
    json["counterexample"] = {
        {"claim", found->claim}, {"witness", found->witness}, {"unit", found->unit}};
    write_instance(found->instance, json["counterexample"]);
  }
  json["digest"] = search_digest(json);
  return json;
}

SearchState read_search(const std::string& path) {
  return parse_file(path, [](const std::string& text) {
    const Json json = parse_json(text);
    const JsonView root(json);
    root.require_format(kFormat);
    SearchState state{read_plan(root.at("plan"))};
    state.shards = bounded(root.at("shards"), 1, 1'000'000);
    state.shard = bounded(root.at("shard"), 0, state.shards - 1);
    state.units_done = root.at("units_done").count();
    state.finished = root.at("finished").boolean();
    state.findings = read_findings(root, state.plan);
    read_provenance(root, state);
    return state;
  });
}

}  // namespace robp
