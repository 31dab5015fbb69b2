#include "report/overview.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "report/html.hpp"
#include "reproduce/standing.hpp"
#include "terminal.hpp"

namespace robp::cli {
namespace {

using namespace html;

/// One of the paper's two theorems.
struct Theorem {
  const char* title;
  const char* label;
  const char* words;
  const char* claim;
  /// The claims that state its parts or stand beside it, and the figure that measures the C++.
  std::array<const char*, 3> parts;
  const char* figure;
  const char* on_paper;
};

constexpr std::array<Theorem, 2> kTheorems{
    {{"A weighted generator with a short seed",
      "thm:WPRG",
      "An explicit weighted pseudorandom generator fools every regular branching program of length "
      "n and width w to within ε. Its seed has "
      "<span class=\"formula\">Õ(log n·(log w + √log(1/ε)) + log(1/ε))</span> bits.",
      "wprg-theorem",
      {"wprg", "seed-length", "generator-space"},
      "seed-length",
      "That a Turing machine simulates the stack machine in the same space."},
     {"An estimate in small space",
      "thm:white-box and thm:SV",
      "Given such a program, a deterministic algorithm finds its acceptance probability to within "
      "ε, and an ε-SV approximation of its walk. It uses space "
      "<span class=\"formula\">Õ(log(nw)·log log(1/ε))</span>.",
      "white-box",
      {"estimate", "sv-space", "space-composition"},
      "workspace",
      "The same simulation, and padding the length to a power of two. The proved algorithm is not "
      "the C++ estimator, and is too slow to run."}}};

JsonView claim_named(const JsonView& results, const std::string& id) {
  for (const JsonView& claim : results.at("claims").items()) {
    if (claim.at("id").text() == id) return claim;
  }
  throw std::logic_error("the report lacks the claim " + id);
}

std::string meaning_of(const std::string& strength) {
  const std::map<std::string, std::string> meanings{
      {"proved", "for all sizes, by Coq's kernel, with no assumption"},
      {"steps",
       "single steps of a proof, by Z3 and robp-check; each entry says what they leave out"},
      {"symbolic", "for all matrices of any width, up to a length and a level"},
      {"exhaustive", "on every regular program of the stated sizes"},
      {"instance", "on seeded instances, in exact arithmetic"},
      {"unchecked", "no proof and no nontrivial case in this run, or resting on a claim with none"},
      {"inconclusive", "undecided, or resting on a claim that is"},
      {"refuted", "false, or resting on a claim that is"}};
  return meanings.at(strength);
}

std::string theorem_entry(const JsonView& results, const Theorem& theorem) {
  const JsonView whole = claim_named(results, theorem.claim);
  std::vector<std::string> parts;
  for (const char* id : theorem.parts)
    parts.push_back(standing(claim_named(results, id)) + " " + link(id));
  return fmt::format(R"(<div class="entry"><h2>{} <span class="size">{}</span></h2><p>{}</p><dl>)",
                     theorem.title, theorem.label, theorem.words) +
         field("Whole", fmt::format("{} {}: {}", standing(whole), link(theorem.claim),
                                    meaning_of(whole.at("standing").text()))) +
         field("See also", fmt::format(R"({}; the C++, <a href="#figure-{}">measured</a>)",
                                       joined(parts), theorem.figure)) +
         field("Left on paper", theorem.on_paper) + "</dl></div>\n";
}

std::string verdict_banner(const JsonView& results) {
  std::map<std::string, int> counts;
  int tainted = 0;
  int mutants = 0;
  int refuted = 0;
  const std::vector<JsonView> claims = results.at("claims").items();
  for (const JsonView& claim : claims) {
    const std::string own = claim.at("verdict").text();
    const std::string below = claim.at("standing").text();
    ++counts[own];
    tainted += own == "holds" && (below == "refuted" || below == "inconclusive") ? 1 : 0;
    for (const JsonView& mutant : claim.at("mutants").items()) {
      ++mutants;
      refuted += mutant.at("refuted").boolean() ? 1 : 0;
    }
  }
  std::string tally = fmt::format("Of {} claims, {} hold", claims.size(), counts["holds"]);
  counts.erase("holds");
  for (const auto& [name, number] : counts)
    tally += fmt::format(", {} {} {}", number, number == 1 ? "is" : "are", name);
  if (tainted > 0)
    tally += fmt::format(". Of those that hold, {} {} on a claim that does not", tainted,
                         tainted == 1 ? "rests" : "rest");
  const std::string verdict = results.at("verdict").text();
  return banner(
      verdict == "holds"     ? "proved"
      : verdict == "refuted" ? "refuted"
                             : "inconclusive",
      fmt::format("<b>Verdict: {}.</b> {}. The checks refuted {} of {} deliberately false "
                  "variants.{}",
                  verdict, tally, refuted, mutants,
                  results.at("quick").boolean() ? " This is a smoke test at reduced sizes." : ""));
}

std::string alarms(const JsonView& results) {
  std::string banners;
  if (!results.at("mutant").text().empty()) {
    banners +=
        banner("inconclusive", fmt::format("The false variant <code>{}</code> is switched on, "
                                           "so this is not a report on the paper.",
                                           text(results, "mutant")));
  }
  if (const std::string advice = text(results.at("coq"), "advice"); !advice.empty())
    banners += banner("inconclusive", advice);
  if (const std::string verdict = results.at("oracle").at("verdict").text();
      verdict == "refuted" || verdict == "inconclusive") {
    banners +=
        banner(verdict, "The cross-check of the library against Coq's oracle is " + verdict + ".");
  }
  if (results.at("checker").at("verdict").text() != "holds")
    banners += banner("inconclusive", "Some certificate was not verified.");
  for (const JsonView& claim : results.at("claims").items()) {
    if (!claim.has("witness") && !claim.has("doubt")) continue;
    banners +=
        banner(claim.at("verdict").text(),
               fmt::format("<b>{}</b> {}: {}", text(claim, "verdict"), link(claim.at("id").text()),
                           text(claim, claim.has("witness") ? "witness" : "doubt")));
  }
  return banners;
}

std::string standings(const JsonView& results) {
  std::string fields;
  for (const std::string& strength :
       std::vector<std::string>(kStrengths.rbegin(), kStrengths.rend())) {
    const std::string ids =
        each(results.at("claims"), ", ", [&](const JsonView& claim) -> std::string {
          if (claim.at("standing").text() != strength) return "";
          return link(claim.at("id").text()) +
                 (strength == "exhaustive" ? " " + sizes(claim.at("standing_sizes")) : "");
        });
    if (!ids.empty()) {
      fields += field(tag(strength), fmt::format(R"(<span class="muted">{}:</span> {})",
                                                 meaning_of(strength), ids));
    }
  }
  return "<h2 id=\"standings\">Where each claim stands</h2><p>A claim that Coq proved stands as "
         "proved, unless a check of something that it rests on fails. Any other stands under the "
         "weakest evidence among itself and all that it rests on.</p><dl>\n" +
         fields + "</dl>\n";
}

}  // namespace

std::string overview(const JsonView& results) {
  std::string page = verdict_banner(results) + alarms(results) + "<div class=\"theorems\">\n";
  for (const Theorem& theorem : kTheorems) page += theorem_entry(results, theorem);
  return page +
         fmt::format(
             "</div>\n<p>Both come from one recursion, which turns a crude approximation of a "
             "program's walk into one whose <a href=\"#figure-error-by-level\">error falls with "
             "each "
             "level</a>: see the main lemmas {} and {}. The paper has <a href=\"#slips\">{} small "
             "slips</a>. None affects a theorem.</p>\n<p>{}</p>\n",
             link("weight-main"), link("sv-main"), results.at("errata").items().size(),
             joined({link("standings"), link("dependencies"), link("figures"), link("claims"),
                     link("slips"), link("run")},
                    " · ")) +
         standings(results);
}

}  // namespace robp::cli
