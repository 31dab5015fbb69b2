// Tables, progress and exit codes.
#pragma once

#include "json.hpp"
#include "verify/progress.hpp"
#include "verify/tally.hpp"

namespace robp::cli {

using Row = std::vector<std::string>;

/// `alignment` has an l or an r for each column.
void print_table(const std::vector<Row>& rows, std::string_view alignment);

/// Wraps at 100 columns. Later lines are indented as far as the lead.
void print_wrapped(const std::string& lead, const std::string& text);

/// Each note once, with the claims that it is about.
void print_scope(const std::map<std::string, std::vector<std::string>>& notes);

void print_json(const Json& json);

/// "1,679,616".
std::string grouped(const Integer& value);
std::string ratio_text(const Tally& tally);
std::string joined(const std::vector<std::string>& items, std::string_view separator = ", ");

/// "11 hold, 12 vacuous".
std::string counts_text(const std::map<Verdict, int>& counts);

/// The fraction with its rounded value, or only that if the fraction is long.
std::string readable(const Rational& value);

/// Shows the rate and the time left on standard error, if that is a terminal. The line is erased
/// when the job ends and when the last copy is destroyed.
Progress progress_meter();

/// If this build lacks some proof, says how to get it.
void print_coq_advice();

/// The commands that check a folder of certificates, a line each.
std::string checker_hint(const std::string& directory);

int exit_code(Verdict verdict);

}  // namespace robp::cli
