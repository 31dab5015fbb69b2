// Any slice of a weighted generator's output, in constant memory and time O(log n + count).
// PlannedWprg::at() follows the definition, and gives the same bits.
#pragma once

#include <functional>

#include "expanders/bit_words.hpp"
#include "wprg/wprg.hpp"

namespace robp {

/// Takes `count` bits of the words, from that position on.
using BitSink = std::function<void(const Words& words, int position, int count)>;

/// Above this degree, a field takes hours.
inline constexpr int kMaxOutputField = 1 << 15;

/// The slice must be within the output. Throws InputError for a bad seed.
void stream_output(const PlannedWprg& generator, const Integer& seed, Integer start, Integer count,
                   const BitSink& sink);

/// The degree of the largest field that an output computes in.
int largest_field(const Plan& plan);

}  // namespace robp
