// Inputs that several claims share.
#pragma once

#include <functional>
#include <map>

#include "measures/sv_form.hpp"
#include "recursions/expansion.hpp"
#include "verify/check.hpp"
#include "wprg/inw.hpp"

namespace robp {

/// Graphs whose seeds can all be tried and whose top level is not the complete graph.
InwGenerator enumerable_graphs(const Check& check, const Part& part);

/// The multiset S of lemma:expand for a whole program: how often each word occurs with each sign.
using SignedTerms = std::map<std::pair<Cuts, int>, long>;
SignedTerms signed_terms(int length, int level);

/// A matrix that has a nonzero, finite SV error.
struct SvSample {
  const Matrix& walk;
  const Matrix& error;
  const SvForm& form;
  const SvMeasure& measure;
  std::string where;
  bool is_whole;
};

/// Visits M⁽⁰⁾ and M⁽¹⁾ of each dyadic block, where they are such matrices.
void for_each_sv_sample(const Check& check, const Part& part,
                        const std::function<void(const SvSample&)>& visit);

inline constexpr int kAllSplitsLength = 8;
/// Calls visit(from, middle, to) for every split of a short part, else for a sample, with a note.
void for_each_split(Check& check, const Part& part,
                    const std::function<void(int, int, int)>& visit);

/// lemma:error's left side, for any sequence of error targets.
Rational product_sum(const std::vector<Rational>& targets, int k);

}  // namespace robp
