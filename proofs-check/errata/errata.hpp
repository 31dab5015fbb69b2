// The slips in the paper, and the places where it leaves a bound loose, each computed afresh.
#pragma once

#include <string>
#include <vector>

namespace robp {

struct Erratum {
  std::string id;
  std::string place;
  std::string printed;
  std::string corrected;
  /// What the run found.
  std::string witness = {};
  bool printed_fails = false;
  bool corrected_holds = false;

  [[nodiscard]] bool confirmed() const { return printed_fails && corrected_holds; }
};

std::vector<Erratum> run_errata();

struct SharpFact {
  std::string id;
  std::string finding;
  bool confirmed;
};

std::vector<SharpFact> run_sharp_facts();

}  // namespace robp
