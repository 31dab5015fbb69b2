#include "scope.hpp"

#include <fmt/format.h>

#include "terminal.hpp"

namespace robp::cli {
namespace {

/// A vacuous base limits the verdict if nothing else was tested, or if the user chose the base.
bool limits_verdict(Caveat kind, const Tally& tally, const Arguments& arguments) {
  return kind == Caveat::limit || (kind == Caveat::vacuous &&
                                   (tally.verdict() != Verdict::holds || arguments.has("--base")));
}

}  // namespace

void print_claim_scope(const std::vector<std::pair<std::string, Tally>>& claims,
                       const Arguments& arguments) {
  std::map<std::string, std::vector<std::string>> shown;
  std::set<std::string> hidden;
  for (const auto& [id, tally] : claims) {
    bool one_block = false;
    bool has_hidden = false;
    for (const auto& [note, kind] : tally.notes) {
      if (arguments.has(kScope.name) || limits_verdict(kind, tally, arguments)) {
        shown[note].push_back(id);
        continue;
      }
      hidden.insert(note);
      has_hidden = true;
      one_block = one_block || kind == Caveat::one_block;
    }
    if (one_block) {
      shown["checked on one block, not the whole program"].push_back(id);
    } else if (has_hidden && tally.partial) {
      shown["checked on samples, or on part of the statement"].push_back(id);
    }
  }
  print_scope(shown);
  if (!hidden.empty()) {
    fmt::print("{}--scope prints the details ({} {}).\n", shown.empty() ? "\n" : "  ",
               hidden.size(), hidden.size() == 1 ? "note" : "notes");
  }
}

}  // namespace robp::cli
