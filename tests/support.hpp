// Catch2 in either major version, seeded RapidCheck properties, and small helpers.
#pragma once

#if __has_include(<catch2/catch_test_macros.hpp>)
#include <catch2/catch_test_macros.hpp>
#else
#include <catch2/catch.hpp>
#endif

#include <cstdlib>
#include <sstream>

#include "robp/approximation.hpp"
#include "robp/error.hpp"
#include "robp/generators.hpp"
#include "robp/rapidcheck.hpp"
#include "text_file.hpp"

namespace robp {

inline std::string test_data(const std::string& name) { return ROBP_TEST_DATA "/" + name; }

inline int setting(const char* name, int usual) {
  const char* const text = std::getenv(name);
  return text == nullptr ? usual : std::stoi(text);
}

/// ROBP_TEST_SCALE multiplies every property's cases, and ROBP_TEST_SEED changes them.
template <class Testable>
void property(int cases, Testable testable) {
  rc::detail::TestParams params;
  params.seed = setting("ROBP_TEST_SEED", 1);
  params.maxSuccess = cases * setting("ROBP_TEST_SCALE", 1);
  const auto result = rc::detail::checkTestable(testable, rc::detail::TestMetadata{}, params);
  std::ostringstream text;
  rc::detail::printResultMessage(result, text);
  INFO(text.str());
  REQUIRE(result.template is<rc::detail::SuccessResult>());
}

/// The message of the InputError that the work throws.
template <class Work>
std::string refusal(Work work) {
  try {
    work();
  } catch (const InputError& error) {
    return error.what();
  }
  return "nothing was refused";
}

inline bool contains(const std::string& text, const std::string& part) {
  UNSCOPED_INFO(text);
  return text.find(part) != std::string::npos;
}

}  // namespace robp
