// All that fixes a weighted generator, as in proofs-check/coq/spec/wprg.v, classes.v
// and width3.v.
#pragma once

#include <variant>

#include "wprg/inw.hpp"
#include "wprg/nisan.hpp"
#include "wprg/rounds.hpp"

namespace robp {

enum class TermOrder {
  /// The paper's E_S.
  paper,
  /// Numbered with no gaps.
  ranked,
  /// Only the terms that survive cancellation.
  cancelled,
};

using BaseGenerator = std::variant<InwGenerator, NisanGenerator>;

struct Plan {
  int log_length;
  /// Blocks of 2^leaf layers are never cut.
  int leaf;
  int level;
  TermOrder order;
  BaseGenerator base;
  /// Its symbols are seeds of the base.
  InwGenerator outer;
  /// They overwrite the positions that they fix. Most plans have none.
  Rounds rounds = {};

  [[nodiscard]] int term_height() const { return log_length - leaf; }
  /// lemma:expand bounds a term's length by this.
  [[nodiscard]] int most_factors() const { return level * term_height() + 1; }
  [[nodiscard]] int base_seed_bits() const {
    return std::visit([](const auto& generator) { return generator.seed_bits(); }, base);
  }
  /// The base, which must be INW's.
  [[nodiscard]] const InwGenerator& inner() const { return std::get<InwGenerator>(base); }
};

}  // namespace robp
