// The derandomized product (Rozenman and Vadhan) of a regular program's layers, edge by edge.
#pragma once

#include "robp/base.hpp"
#include "robp/program.hpp"
#include "wprg/inw.hpp"

namespace robp {

/// Which number the expander acts on at the middle state. Only `incoming` is right: reusing the
/// index under which the edge left, as INW does, works for permutation programs alone.
enum class EdgeIndex { incoming, outgoing };

/// The walk matrices of the products. Level t uses the generator's graph t on the edge indices.
/// Throws InputError if the edges are too many.
Base rotation_base(const Program& program, const InwGenerator& graphs,
                   EdgeIndex index = EdgeIndex::incoming);

}  // namespace robp
