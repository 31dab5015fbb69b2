// One run of everything, gathered as results.json. The page is written from that JSON alone.
#pragma once

#include "json.hpp"
#include "reproduce/figures.hpp"
#include "steps/z3.hpp"
#include "verify/progress.hpp"

namespace robp {

struct ArtifactOptions {
  std::string directory;
  std::uint64_t seed;
  bool quick;
  std::string mutant;
  Solver solver;
  Progress progress;
  /// Of the program that runs.
  std::string version;
  std::string commit;
};

struct Artifact {
  Json results;
  /// Seconds for each stage. They are kept apart so that the results repeat byte for byte.
  Json timings;
  std::vector<Figure> figures;
};

/// Also writes the SMT-LIB files and the certificates.
Artifact build_artifact(const ArtifactOptions& options);

}  // namespace robp
