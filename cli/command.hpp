// A command as data. The parser, the help, the manual page and the completion all read this.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "robp/rational.hpp"

namespace robp::cli {

struct Flag {
  /// "--level", or an upper-case name for a positional argument.
  std::string name;
  /// What its value is called; empty for a switch.
  std::string value;
  std::string help;
  bool required = false;
  bool repeats = false;
  /// If not empty, the value may be left out, and is then this.
  std::string bare = {};

  [[nodiscard]] bool is_positional() const { return !name.starts_with("--"); }
};

/// What the user typed. A bad value throws InputError, naming the flag.
class Arguments {
 public:
  std::map<std::string, std::vector<std::string>> values;

  [[nodiscard]] bool has(const std::string& name) const { return values.contains(name); }
  [[nodiscard]] std::vector<std::string> list(const std::string& name) const;
  [[nodiscard]] std::string text(const std::string& name, const std::string& usual = {}) const;
  [[nodiscard]] Rational rational(const std::string& name, const Rational& usual = 0) const;
  [[nodiscard]] Integer whole(const std::string& name, const Integer& usual, const Integer& least,
                              const Integer& most) const;
  [[nodiscard]] int integer(const std::string& name, int usual, int least, int most) const;
  /// Positive; "90", "90s", "5m" or "2h".
  [[nodiscard]] double seconds(const std::string& name, double usual) const;
  /// log₂ of a value that must be a power of two.
  [[nodiscard]] std::optional<int> log_of(const std::string& name) const;
  /// Throws InputError if any of the flags is given.
  void forbid(const std::vector<std::string>& names, const std::string& reason) const;
};

struct Command {
  /// One word, or two for a command within a group.
  std::string name;
  std::string summary;
  std::vector<Flag> flags;
  std::vector<std::string> examples;
  /// Returns the exit code.
  std::function<int(const Arguments&)> run;
};

std::vector<Command> all_commands();

Command verify_command();
Command claims_command();
Command gen_program_command();
Command gen_base_command();
Command approx_command();
Command profile_command();
Command measure_command();
Command prove_command();
Command errata_command();
Command estimate_command();
Command wprg_command();
Command search_command();
Command merge_command();
Command crosscheck_command();
Command vectors_command();
Command convert_command();
Command reproduce_command();
Command manual_command();
Command completion_command();

inline constexpr const char* kTagline =
    "exact, machine-checked error reduction for regular branching programs";
inline constexpr const char* kExitCodes =
    "Exit codes: 0 holds, 1 refuted or mismatch, 2 bad input or usage, 3 inconclusive.";

}  // namespace robp::cli
