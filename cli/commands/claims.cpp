#include <fmt/format.h>

#include "inputs.hpp"
#include "reproduce/results.hpp"
#include "terminal.hpp"
#include "text_file.hpp"

namespace robp::cli {
namespace {

void print_claim(const Claim& claim) {
  fmt::print("{}  ({})\n", claim.id, claim.place);
  print_wrapped("  ", claim.statement);
  if (claim.needs_regularity) fmt::print("  Needs a regular program.\n");
  if (!claim.depends_on.empty()) print_wrapped("  Rests on: ", joined(claim.depends_on));
  for (const Mutant& mutant : claim.mutants)
    fmt::print("  Mutant {}:{} {}\n", claim.id, mutant.name, mutant.change);
  fmt::print("  Source: {}\n", claim.source_file());
  if (const CoqStatement* statement = built_manifest().find(claim.id)) {
    fmt::print("  In Coq, proofs-check/coq/{}: {}\n", statement->file,
               statement->proved ? "proved" : "NOT proved, as " + statement->trouble);
    for (const std::string& assumption : statement->assumptions) print_wrapped("    ", assumption);
    for (const std::string_view line : split(statement->text, "\n")) fmt::print("    {}\n", line);
  }
  fmt::print("\n");
}

int run_claims(const Arguments& arguments) {
  Json json;
  for (const Claim* claim : select_claims(arguments.list("ID"))) {
    json["claims"].push_back(json_of(*claim));
    if (!arguments.has("--json")) print_claim(*claim);
  }
  if (arguments.has("--json")) print_json(json);
  return 0;
}

}  // namespace

Command claims_command() {
  return {"claims",
          "List the claims: statements in words and in Coq, places in the paper, dependencies and "
          "mutants",
          {{"ID", "", "Only these claims, by id or by label in the paper", false, true}, kJson},
          {"robp claims", "robp claims sv-main lemma:identity"},
          run_claims};
}

}  // namespace robp::cli
