// The JSON of results that both their own command and `reproduce` write.
#pragma once

#include "checking/verify.hpp"
#include "errata/errata.hpp"
#include "json.hpp"

namespace robp::cli {

using robp::json_of;

Json json_of(const Claim& claim);
Json json_of(const ClaimResult& result);

/// One entry for each symbolic check and each proof step.
Json obligations_of(const std::vector<ProofResult>& results);

Json json_of(const std::vector<Erratum>& errata, const std::vector<SharpFact>& facts);

}  // namespace robp::cli
