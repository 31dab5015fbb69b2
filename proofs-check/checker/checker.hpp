// The certificate checker. docs/certificates.md gives the format and the rules.
#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace checker {

/// The text is not a certificate.
struct Malformed : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The certificate does not prove its statement.
struct Rejected : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// What the certificate proves, line by line. Throws one of the two errors above otherwise.
std::vector<std::string> check(const std::string& text);

}  // namespace checker
