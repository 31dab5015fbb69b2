// The units of work of the two kinds of search.
#pragma once

#include "search/search.hpp"

namespace robp {

struct Units {
  /// Nothing if there is no end.
  std::optional<std::uint64_t> count;
  std::function<Findings(std::uint64_t)> run;
};

/// One unit for each class of programs. Throws InputError if there are too many.
Units exhaustive_units(const SearchPlan& plan);

/// One unit for each short climb from a fresh instance toward a worse ratio.
Units random_units(const SearchPlan& plan);

/// The simplest instance found that still refutes the claim. A regular program stays regular.
Counterexample shrunk(Counterexample found, const std::string& mutant);

}  // namespace robp
