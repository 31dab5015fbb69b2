// The JSON of results that both their own command and `reproduce` write.
#pragma once

#include "errata/errata.hpp"
#include "json.hpp"
#include "manifest/manifest.hpp"
#include "verify/verify.hpp"

namespace robp {

Json json_of(const Claim& claim);
Json json_of(const ClaimResult& result);
Json json_of(const CoqStatement& statement);
/// The version of Coq, the hash of the sources, and any advice.
Json json_of(const Manifest& manifest);

/// One entry for each symbolic check and each proof step.
Json obligations_of(const std::vector<ProofResult>& results);

Json json_of(const std::vector<Erratum>& errata, const std::vector<SharpFact>& facts);

}  // namespace robp
