// robp-search/1: a result, a shard's result and a checkpoint are all this one format.
#pragma once

#include "json.hpp"
#include "search/search.hpp"

namespace robp {

Json json_of(const SearchState& state);
SearchState read_search(const std::string& path);

/// cases, nontrivial, worst_ratio, notes and any message.
Json json_of(const Tally& tally);

}  // namespace robp
