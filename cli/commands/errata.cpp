#include <fmt/format.h>
#include <algorithm>

#include "inputs.hpp"
#include "reproduce/results.hpp"
#include "terminal.hpp"

namespace robp::cli {
namespace {

int show_errata(const Arguments& arguments) {
  const std::vector<Erratum> errata = run_errata();
  const std::vector<SharpFact> facts = run_sharp_facts();
  const int code = std::ranges::all_of(errata, &Erratum::confirmed) &&
                           std::ranges::all_of(facts, &SharpFact::confirmed)
                       ? 0
                       : 1;
  if (arguments.has("--json")) {
    print_json(json_of(errata, facts));
    return code;
  }
  fmt::print("Slips in the paper. None affects a theorem.\n\n");
  for (const Erratum& slip : errata) {
    fmt::print("{}  ({})\n", slip.id, slip.place);
    print_wrapped("  Printed:   ",
                  slip.printed + (slip.printed_fails ? " [fails]" : " [DOES NOT FAIL]"));
    print_wrapped("  Corrected: ",
                  slip.corrected + (slip.corrected_holds ? " [holds]" : " [DOES NOT HOLD]"));
    print_wrapped("  Witness:   ", slip.witness);
  }
  fmt::print("\nWhat the paper leaves loose.\n\n");
  for (const SharpFact& fact : facts) {
    fmt::print("{}{}\n", fact.id, fact.confirmed ? "" : " [NOT CONFIRMED]");
    print_wrapped("  ", fact.finding);
  }
  return code;
}

}  // namespace

Command errata_command() {
  return {"errata",
          "Run a witness for each slip in the paper, and compute its sharp constants",
          {kJson},
          {"robp errata"},
          show_errata};
}

}  // namespace robp::cli
