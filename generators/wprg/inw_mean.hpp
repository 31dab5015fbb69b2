// The exact mean of a product of transition matrices over all seeds of an INW generator.
#pragma once

#include <cstdint>
#include <vector>

#include "robp/base.hpp"
#include "robp/program.hpp"
#include "wprg/inw.hpp"

namespace robp {

/// A map from seeds to 0/1 stochastic matrices: seed s takes state u to targets[s·width + u].
struct StateTable {
  int width;
  std::vector<std::uint16_t> targets;

  /// The mean matrix over uniform seeds.
  [[nodiscard]] Matrix mean() const;
};

/// s ↦ M_{ℓ..r}(the first r−ℓ bits of G(s)), over all of the generator's seeds.
StateTable program_table(const Program& program, Interval interval, const InwGenerator& generator);

/// E_s Π_j factors[j](G(s)_j). Each factor is indexed by the generator's symbols.
Matrix inw_mean(const InwGenerator& generator, const std::vector<StateTable>& factors);

/// E_s M_{ℓ..r}(the first r−ℓ bits of G(s)).
Matrix inw_mean(const InwGenerator& generator, const Program& program, Interval interval);

/// That mean on every dyadic block. Throws InputError if the seeds are too many.
Base inw_base(const Program& program, const InwGenerator& generator);

/// About how many steps that takes. Throws InputError if it cannot finish.
double inw_base_steps(const Program& program, const InwGenerator& generator);

/// Refuses a generator whose top graph cannot be tabulated, naming a degree that would work.
void require_enumerable(const InwGenerator& generator, std::string_view work);

/// Whether a lower degree is advice that can be followed.
bool can_lower_degree(const InwGenerator& generator);

}  // namespace robp
