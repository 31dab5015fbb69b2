#include "steps/obligation.hpp"

namespace robp {

Obligation linear_obligation(std::string name, std::string comment, const std::string& logic,
                             const std::string& hypotheses, const std::string& goal,
                             std::vector<std::string> assumed) {
  return {std::move(name),
          std::move(comment),
          {logic, hypotheses},
          {logic, hypotheses + "(assert (not " + goal + "))\n"},
          {},
          std::move(assumed)};
}

}  // namespace robp
