// One run of everything, gathered as results.json. The page is written from that JSON alone.
#pragma once

#include "json.hpp"
#include "reproduce/figures.hpp"
#include "steps/z3.hpp"
#include "verify/progress.hpp"

namespace robp::cli {

struct ArtifactOptions {
  std::string directory;
  std::uint64_t seed;
  bool quick;
  std::string mutant;
  Solver solver;
  Progress progress;
};

struct Artifact {
  Json results;
  /// Seconds for each stage. They are kept apart so that the results repeat byte for byte.
  Json timings;
  std::vector<Figure> figures;
};

/// Also writes the SMT-LIB files and the certificates.
Artifact build_artifact(const ArtifactOptions& options);

/// From weakest to strongest. A claim's "standing" is the weakest among it and all it rests on.
/// A Coq theorem rests on nothing, so only a failure below it lowers its standing.
inline constexpr std::array<std::string_view, 9> kStrengths{
    "refuted",    "inconclusive", "unchecked", "assumed", "instance",
    "exhaustive", "symbolic",     "steps",     "proved"};

}  // namespace robp::cli
