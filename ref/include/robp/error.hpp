#pragma once

#include <stdexcept>

namespace robp {

/// The caller's input is malformed or past a limit. The message is written for the end user.
/// A fault inside robp is a std::logic_error instead.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace robp
