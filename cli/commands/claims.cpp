#include <fmt/core.h>

#include "inputs.hpp"
#include "results.hpp"
#include "terminal.hpp"

namespace robp::cli {
namespace {

void print_claim(const Claim& claim) {
  fmt::print("{}  ({})\n", claim.id, claim.place);
  print_wrapped("  ", claim.statement);
  if (claim.needs_regularity) fmt::print("  Needs a regular program.\n");
  if (!claim.depends_on.empty()) print_wrapped("  Rests on: ", joined(claim.depends_on));
  for (const Mutant& mutant : claim.mutants)
    fmt::print("  Mutant {}:{} {}\n", claim.id, mutant.name, mutant.change);
  fmt::print("  Source: {}\n\n", claim.source_file());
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
          "List the claims: statements, places in the paper, dependencies and mutants",
          {{"ID", "", "Only these claims", false, true}, kJson},
          {"robp claims", "robp claims sv-main"},
          run_claims};
}

}  // namespace robp::cli
