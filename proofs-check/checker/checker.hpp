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

struct Proved {
  std::vector<std::string> lines;
  /// Statements that an inequality holds, and statements that one fails.
  int bounds = 0;
  int refutations = 0;
};

/// What the certificate proves. Throws one of the two errors above otherwise.
Proved check(const std::string& text);

}  // namespace checker
