// One step of the long-step dual simplex method for minimizing ‖Ay‖₁ (Barrodale and Roberts).
// At a vertex, y vanishes on the rows of a basis. A step frees one of them and moves y along that
// edge. Each time another row's value crosses 0, at a kink, the slope of ‖Ay‖₁ rises. The step ends
// at the kink where it stops being negative, and that row enters the basis.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "robp/rational.hpp"

namespace robp {

/// Takes the step. `kinks` are the rows that the edge reaches, later(a, b) orders them, and
/// turns(row) adds a kink to the slope and says whether the step ends there. The rows passed change
/// sign, `leaving` gets the sign `way`, and the entering row takes its place. If no kink ends the
/// step, it changes nothing and returns false.
template <class Row, class Later, class Turns, class Sign>
bool long_step(std::vector<Row>& kinks, Later later, Turns turns, std::vector<Sign>& signs,
               Row& leaving, int way) {
  std::ranges::make_heap(kinks, later);
  for (auto passed = kinks.end(); passed != kinks.begin();) {
    std::pop_heap(kinks.begin(), passed--, later);
    if (!turns(*passed)) continue;
    std::for_each(passed, kinks.end(), [&](Row row) { signs[row] = -signs[row]; });
    signs[std::exchange(leaving, *passed)] = way;
    signs[leaving] = 0;
    return true;
  }
  return false;
}

/// Orders kinks by their exact distance |value/rate|, and then by row.
inline auto later_kink(const std::vector<Integer>& values, const std::vector<Integer>& rates) {
  return [&values, &rates](long a, long b) {
    const int order = mpz_cmpabs(Integer(values[a] * rates[b]).get_mpz_t(),
                                 Integer(values[b] * rates[a]).get_mpz_t());
    return order != 0 ? order > 0 : a > b;
  };
}

/// The slot to free, or −1 at the optimum. excess(slot) is the size of the slot's dual value if
/// that is out of bounds. The largest goes, or under Bland's rule, which cannot cycle, the lowest
/// row.
template <class Row, class Excess>
int leaving_slot(const std::vector<Row>& basis, bool bland, Excess excess) {
  int best = -1;
  Rational largest;
  for (int slot = 0; slot < std::ssize(basis); ++slot) {
    const std::optional<Rational> size = excess(slot);
    if (!size || (best >= 0 && (bland ? basis[slot] > basis[best] : *size <= largest))) continue;
    best = slot;
    largest = *size;
  }
  return best;
}

}  // namespace robp
