#include "commands/profile_output.hpp"

#include <fmt/format.h>

#include "terminal.hpp"

namespace robp::cli {
namespace {

using MaybeNumber = std::optional<Rational>;

struct ProfileColumn {
  const char* suffix;
  std::vector<MaybeNumber> ErrorCurve::*values;
};

constexpr std::array<ProfileColumn, 3> kProfileColumns{{{"", &ErrorCurve::errors},
                                                        {"_paper", &ErrorCurve::paper_bounds},
                                                        {"_table", &ErrorCurve::table_bounds}}};

MaybeNumber at_level(const std::vector<MaybeNumber>& values, int k) {
  return values.empty() ? std::nullopt : values.at(k);
}

std::string short_above(const Rational& value) { return decimal(value, 3, Rounding::up); }

std::string base_sentence(const NamedCurve& named, int length) {
  const ErrorCurve& curve = named.curve;
  if (!curve.skipped.empty()) return "skipped: " + curve.skipped;
  if (!curve.worst_block) return "the base is exact";
  const std::string block =
      fmt::format("worst block {}..{}", curve.worst_block->from, curve.worst_block->to);
  if (!curve.base_error)
    return "no gamma; " + block + " errs in a direction where the program does not mix";
  const bool applies = curve.paper_bounds[0].has_value();
  if (!curve.gamma) {
    return fmt::format("error {}, {}; the general bound {} 2/n = {}",
                       short_above(*curve.base_error), block,
                       applies ? "applies, as that is at most" : "needs at most",
                       decimal(fraction(2, length), 3, Rounding::down));
  }
  return fmt::format("gamma {}, error {}, {}; the main lemma {}", short_above(*curve.gamma),
                     short_above(*curve.base_error), block,
                     applies ? "applies" : "needs gamma below 1/2");
}

}  // namespace

void print_profile(const Profile& profile, int length) {
  std::vector<Row> rows(profile.norm.errors.size() + 1);
  for (int k = -1; k + 1 < size_of(rows); ++k) rows[k + 1] = {k < 0 ? "level" : std::to_string(k)};
  bool unbounded = false;
  for (const NamedCurve& named : curves_of(profile)) {
    print_wrapped(fmt::format("Base in {:<8}", named.name + ":"), base_sentence(named, length));
    if (!named.curve.skipped.empty()) continue;
    rows[0].insert(rows[0].end(), {"  " + named.name, "paper", "table"});
    for (int k = 0; k < size_of(named.curve.errors); ++k) {
      unbounded = unbounded || !named.curve.errors[k];
      for (const auto& [suffix, values] : kProfileColumns) {
        const MaybeNumber& value = (named.curve.*values)[k];
        rows[k + 1].push_back(value ? short_above(*value) : *suffix == '\0' ? "inf" : "-");
      }
    }
  }
  fmt::print("\n");
  print_table(rows, std::string(rows[0].size(), 'r'));
  fmt::print("\n");
  print_wrapped(
      "",
      "Each true error stands before the paper's bound and the error table's; - is a bound that "
      "does not apply. " +
          std::string(unbounded ? "inf means that no eps serves. " : "") +
          (profile.weight_bound ? "W* is " + short_above(*profile.weight_bound) + ". " : "") +
          "Numbers are rounded up; --json and --csv have fractions.");
}

Json profile_json(const Profile& profile, const Numbers& numbers) {
  const auto number = [&](const MaybeNumber& value, Rounding way = Rounding::up) {
    return value ? Json(numbers.text(*value, way)) : Json();
  };
  const auto block = [](const std::optional<Interval>& found) {
    return found ? Json{{"from", found->from}, {"to", found->to}} : Json();
  };
  const ErrorCurve& lead = profile.leading();
  const bool by_sv = &lead == &profile.sv;
  Json json = {{"gamma", number(lead.gamma)},
               {"gamma_notion", lead.skipped.empty() ? Json(by_sv ? "sv" : "weight") : Json()},
               {"worst_block", block(lead.worst_block)},
               {"weight_bound", number(profile.weight_bound)}};
  for (const auto& [key, name, curve] : curves_of(profile)) {
    json["base"][key] = !curve.skipped.empty() ? Json{{"skipped", curve.skipped}}
                                               : Json{{"error", number(curve.base_error)},
                                                      {"gamma", number(curve.gamma)},
                                                      {"worst_block", block(curve.worst_block)}};
  }
  for (int k = 0; k < size_of(profile.norm.errors); ++k) {
    Json level = {{"level", k}};
    for (const auto& [key, name, curve] : curves_of(profile)) {
      for (const auto& [suffix, values] : kProfileColumns)
        level[key + suffix] = number(at_level(curve.*values, k));
    }
    level["sv_lower"] = number(at_level(profile.sv.errors_below, k), Rounding::down);
    json["levels"].push_back(std::move(level));
  }
  numbers.mark(json);
  return json;
}

std::string profile_csv(const Profile& profile, const Numbers& numbers) {
  std::string csv = "level";
  for (const NamedCurve& named : curves_of(profile)) {
    for (const ProfileColumn& column : kProfileColumns) csv += "," + named.key + column.suffix;
  }
  csv += numbers.rounded() ? ",rounded\n" : "\n";
  for (int k = 0; k < size_of(profile.norm.errors); ++k) {
    csv += std::to_string(k);
    for (const auto& [key, name, curve] : curves_of(profile)) {
      for (const auto& [suffix, values] : kProfileColumns) {
        const MaybeNumber value = at_level(curve.*values, k);
        const bool unbounded = *suffix == '\0' && curve.skipped.empty();
        csv += "," + (value ? numbers.text(*value, Rounding::up) : unbounded ? "inf" : "");
      }
    }
    csv += numbers.rounded() ? ",up\n" : "\n";
  }
  return csv;
}

Panel profile_panel(const Profile& profile, const Program& program) {
  Panel panel{fmt::format("Error by level (n = {}, w = {})", program.length(), program.width),
              "level k",
              "error",
              "y",
              {}};
  Rational highest = 1;
  int group = 0;
  for (const auto& [key, name, curve] : curves_of(profile)) {
    int exact_from = size_of(curve.errors);
    while (exact_from > 0 && curve.errors[exact_from - 1] == Rational(0)) --exact_from;
    std::vector<std::string> remarks;
    if (curve.gamma) remarks.push_back("γ = " + short_above(*curve.gamma));
    if (exact_from < size_of(curve.errors))
      remarks.push_back(fmt::format("exact from k = {}", exact_from));
    const std::array names{name + (remarks.empty() ? "" : " (" + joined(remarks, "; ") + ")"),
                           name + ": the paper's bound", name + ": the error table"};
    for (int c = 0; c < size_of(kProfileColumns); ++c) {
      Series& series = panel.series.emplace_back(Series{names.at(c), c > 0, {}, group});
      const std::vector<MaybeNumber>& values = curve.*kProfileColumns.at(c).values;
      for (int k = 0; k < size_of(values); ++k) {
        if (values[k].value_or(0) == 0) continue;
        series.points.emplace_back(k, *values[k]);
        if (c == 0) highest = std::max(highest, *values[k]);
      }
    }
    ++group;
  }
  panel.ceiling = 100 * highest;
  return panel;
}

}  // namespace robp::cli
