#include "report/page.hpp"

#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "markup.hpp"
#include "report/drawing.hpp"
#include "report/html.hpp"
#include "report/overview.hpp"
#include "terminal.hpp"

namespace robp::cli {
namespace {

using namespace html;

constexpr const char* kHead = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,"><title>robp: the paper, checked</title><style>
body { font: 16px/1.45 system-ui, sans-serif; color: #1c1c1c; background: #fff; max-width: 64rem; margin: 0 auto; padding: 1rem; overflow-wrap: break-word; }
h1 { font-size: 1.5rem; margin: .3rem 0; } h2 { margin-top: 2.2rem; border-bottom: 1px solid #ccc; } h3 { margin: 0; }
a { color: #0b57a4; } code { background: #f3f3f3; padding: 0 .2em; overflow-wrap: anywhere; }
.banner { padding: .6rem .9rem; border-radius: 6px; margin: .6rem 0; overflow-wrap: anywhere; }
.tag { padding: .05rem .45rem; border-radius: 4px; font-size: .9rem; font-weight: 600; white-space: nowrap; }
dl { display: grid; grid-template-columns: 8.5rem minmax(0, 1fr); gap: .3rem .8rem; margin: .5rem 0; } dt { color: #555; } dd { margin: 0; }
.entry { border: 1px solid #ddd; border-radius: 6px; padding: .7rem .9rem; margin: .8rem 0; } .entry p { margin: .4rem 0; }
.theorems { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(26rem, 100%), 1fr)); gap: 0 .8rem; }
.theorems h2 { font-size: 1.15rem; margin: 0; border: 0; } .theorems dl { grid-template-columns: 7rem minmax(0, 1fr); } .theorems .entry { margin: .4rem 0; }
.size { font-size: .9rem; font-weight: 400; color: #555; } .formula, .size { display: inline-block; }
.scroll { overflow-x: auto; } .scroll svg { width: 100%; min-width: 44rem; max-height: 60rem; height: auto; }
figure { margin: 1.5rem 0; } .panels { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(24rem, 100%), 1fr)); gap: .5rem; }
table { border-collapse: collapse; } th, td { text-align: left; padding: .15rem .9rem .15rem 0; border-bottom: 1px solid #eee; }
pre { background: #f6f6f6; padding: .5rem; margin: .3rem 0; font-size: .8rem; } ul { margin: 0; padding-left: 1.1rem; } .muted { color: #555; }
@media (max-width: 36rem) { dl { display: block; } dd { margin-bottom: .5rem; } }
</style></head><body>
<h1>Recursive Error Reduction for Regular Branching Programs, checked</h1>
<p class="muted">Eshan Chattopadhyay and Jyun-Jie Liao, ITCS 2024, arXiv:2309.04551. Every number here comes from one run of robp.</p>
)";

std::string coq_entry(const JsonView& coq) {
  if (coq.raw().is_null()) return "";
  return fmt::format(
      R"({}, in <code>{}</code><pre class="scroll">{}</pre>)",
      coq.at("proved").boolean() ? "proved" : "<b>not proved</b>, as " + text(coq, "trouble"),
      text(coq, "file"), text(coq, "statement"));
}

std::string claim_entry(const JsonView& claim, const JsonView& obligations) {
  const std::string id = claim.at("id").text();
  std::string unchecked;
  std::string symbolic;
  const std::string steps = each(obligations, "<br>", [&](const JsonView& step) -> std::string {
    if (step.at("claim").text() != id) return "";
    if (step.at("kind").text() == "symbolic") {
      symbolic = text(step, "detail");
      return "";
    }
    unchecked = text(step, "unchecked");
    const std::string assumed = each(step.at("hypotheses"), "; ", plain);
    return fmt::format(
        R"(<a href="smt/{0}.{1}.smt2">{1}</a>{2}{3})", id, text(step, "name"),
        step.at("verdict").text() == "holds" ? "" : " (" + text(step, "verdict") + ")",
        assumed.empty() ? "" : R"( <span class="muted">assumes )" + assumed + "</span>");
  });
  const std::string mutants = each(claim.at("mutants"), "", [](const JsonView& mutant) {
    return fmt::format("<li><code>{}</code> {}: {}</li>", text(mutant, "name"),
                       text(mutant, "change"),
                       mutant.at("refuted").boolean() ? "refuted" : "<b>survived</b>");
  });
  const JsonView ratio = claim.at("worst_ratio");
  const bool limited = claim.at("limited_by").text() != id;
  return fmt::format("<div class=\"entry\" id=\"{0}\"><h3>{0} {1}</h3><p>{2}</p><dl>\n", id,
                     standing(claim), text(claim, "statement")) +
         field("In the paper", text(claim, "place")) + field("Verdict", text(claim, "verdict")) +
         field("Witness", claim.has("witness") ? text(claim, "witness") : "") +
         field("Own evidence",
               each(claim.at("evidence"), ", ",
                    [&](const JsonView& kind) {
                      return kind.text() + (kind.text() == "exhaustive"
                                                ? " " + sizes(claim.at("exhaustive_sizes"))
                                                : "");
                    }) +
                   (limited ? "; its standing is set by " + link(claim.at("limited_by").text())
                            : "")) +
         field("Rests on", each(claim.at("depends_on"), ", ",
                                [](const JsonView& premise) { return link(premise.text()); })) +
         field("Cases", claim.at("mutants").items().empty()
                            ? ""
                            : fmt::format("{} nontrivial of {}; {} confirmed by Z3",
                                          count(claim, "nontrivial"), count(claim, "cases"),
                                          count(claim, "solver_queries"))) +
         field("Tightness", ratio.raw().is_null() ? ""
                                                  : "the worst case reaches " +
                                                        decimal(ratio.rational(), 3, Rounding::up) +
                                                        " of the bound") +
         field("In Coq", coq_entry(claim.at("coq"))) + field("Symbolic", symbolic) +
         field("Steps", steps) + field("The steps leave out", unchecked) +
         field("Mutants", mutants.empty() ? "" : "<ul>" + mutants + "</ul>") +
         field("Scope", each(claim.at("notes"), "; ", plain)) +
         field("Source", "<code>" + text(claim, "source") + "</code>") +
         field("Repeat", "<code>" + text(claim, "command") + "</code>" +
                             each(claim.at("search_commands"), "",
                                  [](const JsonView& command) {
                                    return "<br><code>" + escaped(command.text()) + "</code>";
                                  })) +
         "</dl></div>\n";
}

std::string slips(const JsonView& results) {
  return "<h2 id=\"slips\">Slips in the paper</h2>\n" +
         each(results.at("errata"), "",
              [](const JsonView& slip) {
                return fmt::format("<div class=\"entry\" id=\"{0}\"><h3>{0}</h3><dl>",
                                   text(slip, "id")) +
                       field("Place", text(slip, "place")) +
                       field("Printed", text(slip, "printed") + (slip.at("printed_fails").boolean()
                                                                     ? " (fails)"
                                                                     : " (<b>does not fail</b>)")) +
                       field("Corrected",
                             text(slip, "corrected") + (slip.at("corrected_holds").boolean()
                                                            ? " (holds)"
                                                            : " (<b>does not hold</b>)")) +
                       field("Witness", text(slip, "witness")) + "</dl></div>\n";
              }) +
         "<h3>What the paper leaves loose</h3><ul>" +
         each(results.at("sharp"), "\n",
              [](const JsonView& fact) {
                return fmt::format("<li>{}{}</li>", text(fact, "finding"),
                                   fact.at("confirmed").boolean() ? "" : " <b>Not confirmed.</b>");
              }) +
         "</ul>\n";
}

std::string run_details(const JsonView& results) {
  std::vector<std::string> versions;
  for (const auto& [name, version] : results.at("versions").raw().items())
    versions.push_back(name + ": " + escaped(JsonView(version).text()));
  const std::string searches = each(results.at("searches"), "\n", [](const JsonView& search) {
    const std::string vacuous = each(search.at("claims"), ", ", [](const JsonView& claim) {
      return claim.at("verdict").text() == "vacuous" ? text(claim, "id") : "";
    });
    return fmt::format("<li>n = {}, w = {}: {} on {} labelled programs{}</li>",
                       count(search.at("plan"), "length"), count(search.at("plan"), "width"),
                       text(search, "verdict"), count(search, "programs"),
                       vacuous.empty() ? "" : "; vacuous at this size: " + vacuous);
  });
  return "<h2 id=\"run\">This run</h2><dl>\n" + field("Seed", count(results, "seed")) +
         field("Commit", "<code>" + text(results, "commit") + "</code>") +
         field("Versions", joined(versions, "; ")) +
         field("Coq sources",
               "SHA-256 <code>" + text(results.at("coq"), "sources_sha256") + "</code>") +
         field("Coq's oracle",
               results.at("oracle").has("operations")
                   ? fmt::format("{}: the library agrees with it on {} cases of {}",
                                 text(results.at("oracle"), "verdict"),
                                 count(results.at("oracle"), "passed"),
                                 each(results.at("oracle").at("operations"), ", ", plain))
                   : "not built, so the library was not compared with it") +
         field("Certificates",
               fmt::format(
                   "{} of the instances' {} are verified by <code>{}</code>, which is {}proved in "
                   "Coq. Those of the steps are verified by <code>robp-check</code>.",
                   count(results.at("checker"), "verified"), count(results.at("checker"), "files"),
                   text(results.at("checker"), "name"),
                   results.at("checker").at("proved").boolean() ? "" : "not ")) +
         field("Instances", count(results, "instances") + " seeded programs") +
         field("Exhaustive", "<ul>" + searches +
                                 "</ul>One seeded base for each class of programs, renamed along "
                                 "with the program.") +
         field(
             "Files",
             fmt::format(
                 R"(<a href="results.json">results.json</a>, <a href="timings.json">timings.json</a>, {} SMT-LIB files in )"
                 "<code>smt/</code>, and {} certificates. Check those with <code>robp-check "
                 "certificates/*.json</code>, or <code>robp-oracle check "
                 "certificates/*.instance-*.json</code>.",
                 count(results, "smt_files"), count(results, "certificates"))) +
         "</dl>\n";
}

std::string table_of(const Panel& panel) {
  std::string page =
      fmt::format("<table><caption>{}</caption><tr><th></th><th>{}</th><th>{}</th></tr>\n",
                  escaped(panel.title), escaped(panel.x_label), escaped(panel.y_label));
  for (const Series& series : panel.series) {
    for (const auto& [x, y] : series.points)
      page += fmt::format("<tr><td>{}</td><td>{}</td><td>{}</td></tr>\n", escaped(series.name),
                          decimal(x, 8), decimal(y, 6));
  }
  return page + "</table>";
}

}  // namespace

std::string page_of(const Artifact& artifact, std::set<std::string>& troubles) {
  const JsonView results(artifact.results);
  const auto shown = [&](const Drawing& drawing, const std::string& instead) {
    if (drawing.trouble.empty()) return drawing.svg;
    troubles.insert(drawing.trouble);
    return fmt::format("<p><i>No picture: {}.</i></p>{}", escaped(drawing.trouble), instead);
  };
  std::string page =
      kHead + overview(results) +
      "<h2 id=\"dependencies\">What rests on what</h2><p>An arrow runs from a claim to one whose "
      "proof uses it. "
      "A Coq theorem includes all that it uses; any other claim is no stronger than what it rests "
      "on.</p>\n<div class=\"scroll\">" +
      shown(draw_dependencies(results.at("claims")), "") +
      "</div>\n<h2 id=\"figures\">Figures</h2>\n";
  int number = 0;
  for (const Figure& figure : artifact.figures) {
    page += fmt::format("<figure id=\"figure-{}\"><h3>{}. {}</h3><div class=\"panels\">\n",
                        figure.id, ++number, escaped(figure.title));
    for (const Panel& panel : figure.panels)
      page += "<div>" + shown(draw_panel(panel), table_of(panel)) + "</div>\n";
    page += fmt::format(
        "</div><figcaption>{} <a href=\"figures/{}.csv\">Data</a></figcaption></figure>\n",
        escaped(figure.caption), figure.id);
  }
  return page + "<h2 id=\"claims\">The claims</h2>\n" +
         each(
             results.at("claims"), "",
             [&](const JsonView& claim) { return claim_entry(claim, results.at("obligations")); }) +
         slips(results) + run_details(results) + "</body></html>\n";
}

}  // namespace robp::cli
