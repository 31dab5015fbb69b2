// The names that users type for families, base kinds, methods and generators.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "robp/approximation.hpp"
#include "robp/error.hpp"
#include "robp/generators.hpp"
#include "robp/wprg.hpp"

namespace robp {

template <class Value, std::size_t Size>
struct Names {
  std::string_view what;
  std::array<std::pair<std::string_view, Value>, Size> entries;

  [[nodiscard]] std::optional<Value> find(std::string_view name) const {
    for (const auto& [known, value] : entries) {
      if (known == name) return value;
    }
    return std::nullopt;
  }

  [[nodiscard]] Value parse(std::string_view name) const {
    if (const auto value = find(name)) return *value;
    throw InputError("unknown " + std::string(what) + " \"" + std::string(name) +
                     "\"; choose from " + list());
  }

  [[nodiscard]] std::string name(Value value) const {
    return std::string(std::find_if(entries.begin(), entries.end(), [&](const auto& entry) {
                         return entry.second == value;
                       })->first);
  }

  [[nodiscard]] std::string list() const {
    std::string text;
    for (const auto& entry : entries) text.append(text.empty() ? "" : ", ").append(entry.first);
    return text;
  }
};

inline constexpr Names<Family, 10> kFamilies{"family",
                                             {{{"uniform", Family::uniform},
                                               {"permutation", Family::permutation},
                                               {"slow", Family::slow},
                                               {"disconnected", Family::disconnected},
                                               {"early", Family::early},
                                               {"late", Family::late},
                                               {"parity", Family::parity},
                                               {"counter", Family::counter},
                                               {"non-regular", Family::non_regular},
                                               {"absorbing", Family::absorbing}}}};

inline constexpr Names<BaseKind, 9> kBaseKinds{"base kind",
                                               {{{"exact", BaseKind::exact},
                                                 {"noise", BaseKind::noise},
                                                 {"dyadic", BaseKind::dyadic},
                                                 {"extremal-norm", BaseKind::extremal_norm},
                                                 {"extremal-weight", BaseKind::extremal_weight},
                                                 {"extremal-sv", BaseKind::extremal_sv},
                                                 {"inw", BaseKind::inw},
                                                 {"derandomized", BaseKind::derandomized},
                                                 {"counted", BaseKind::counted}}}};

inline constexpr Names<Method, 6> kMethods{"method",
                                           {{{"fast", Method::fast},
                                             {"binary", Method::binary},
                                             {"halving", Method::halving},
                                             {"richardson", Method::richardson},
                                             {"expansion", Method::expansion},
                                             {"small-space", Method::small_space}}}};

inline constexpr Names<WprgClass, 4> kClasses{"class",
                                              {{{"regular", WprgClass::regular},
                                                {"permutation", WprgClass::permutation},
                                                {"general", WprgClass::general},
                                                {"width-3", WprgClass::width_3}}}};

inline constexpr Names<WprgPlan, 4> kPlans{"plan",
                                           {{{"paper", WprgPlan::paper},
                                             {"short", WprgPlan::short_seed},
                                             {"closed", WprgPlan::closed},
                                             {"restrictions", WprgPlan::restrictions}}}};

inline constexpr Names<WprgBase, 2> kWprgBases{
    "base generator", {{{"nisan", WprgBase::nisan}, {"inw", WprgBase::inw}}}};

}  // namespace robp
