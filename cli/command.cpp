#include "command.hpp"

#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "robp/error.hpp"
#include "text_file.hpp"

namespace robp::cli {

std::vector<std::string> Arguments::list(const std::string& name) const {
  return has(name) ? values.at(name) : std::vector<std::string>{};
}

std::string Arguments::text(const std::string& name, const std::string& usual) const {
  if (!has(name)) return usual;
  if (values.at(name).at(0).empty()) throw InputError(name + ": the value is empty");
  return values.at(name)[0];
}

Rational Arguments::rational(const std::string& name, const Rational& usual) const {
  if (!has(name)) return usual;
  const std::string typed = text(name);
  try {
    return parse_rational(typed);
  } catch (const InputError& error) {
    throw InputError(name + ": " + error.what());
  }
}

Integer Arguments::whole(const std::string& name, const Integer& usual, const Integer& least,
                         const Integer& most) const {
  const Rational value = rational(name, usual);
  if (value.get_den() != 1 || value < least || value > most) {
    throw InputError(
        fmt::format("{}: expected a whole number from {} to {}, not {}", name, least.get_str(),
                    bit_length(most) > 64 ? decimal(most) : most.get_str(), excerpt(text(name))));
  }
  return value.get_num();
}

int Arguments::integer(const std::string& name, int usual, int least, int most) const {
  return static_cast<int>(whole(name, usual, least, most).get_si());
}

double Arguments::seconds(const std::string& name, double usual) const {
  if (!has(name)) return usual;
  std::string typed = text(name);
  const int unit = typed.ends_with('h') ? 3600 : typed.ends_with('m') ? 60 : 1;
  if (typed.size() > 1 && (unit > 1 || typed.ends_with('s'))) typed.pop_back();
  const Rational value = Arguments{{{name, {typed}}}}.rational(name) * unit;
  if (value * 1000 < 1 || value > 1'000'000)
    throw InputError(name + ": expected 0.001 to 1000000 seconds");
  return value.get_d();
}

std::optional<int> Arguments::log_of(const std::string& name) const {
  if (!has(name)) return std::nullopt;
  const int value = integer(name, 1, 1, 1 << 22);
  if (!is_power_of_two(value))
    throw InputError(fmt::format("{}: {} is not a power of two", name, value));
  return ceil_log(value);
}

void Arguments::forbid(const std::vector<std::string>& names, const std::string& reason) const {
  for (const std::string& name : names) {
    if (has(name)) throw InputError(fmt::format("{} {}", name, reason));
  }
}

std::vector<Command> all_commands() {
  return {verify_command(),    claims_command(),      prove_command(),      errata_command(),
          search_command(),    merge_command(),       crosscheck_command(), vectors_command(),
          reproduce_command(), gen_program_command(), gen_base_command(),   convert_command(),
          approx_command(),    profile_command(),     measure_command(),    estimate_command(),
          wprg_command(),      manual_command(),      completion_command()};
}

}  // namespace robp::cli
