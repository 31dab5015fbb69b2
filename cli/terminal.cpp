#include "terminal.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>
#include <algorithm>
#include <chrono>

#include "arithmetic/numeric.hpp"
#include "manifest/manifest.hpp"
#include "text_file.hpp"

namespace robp::cli {
namespace {

int columns_of(std::string_view text) {
  return static_cast<int>(std::ranges::count_if(text, [](char c) { return (c & 0xC0) != 0x80; }));
}

class Meter {
 public:
  Meter() = default;
  Meter(const Meter&) = delete;
  Meter& operator=(const Meter&) = delete;
  ~Meter() { erase(); }

  void update(std::string_view job, std::uint64_t done, std::uint64_t total) {
    const auto now = Clock::now();
    if (job != job_ || done < first_) {
      job_ = job;
      started_ = now;
      first_ = done;
    } else if (done == total) {
      return erase();
    } else if (now - shown_ < std::chrono::milliseconds(100)) {
      return;
    }
    shown_ = now;
    std::string line = total == 0 ? fmt::format("{}: {}", job, done)
                                  : fmt::format("{}: {} of {}", job, done, total);
    // The checks of one run differ a thousandfold in length, so their pace says nothing of the
    // rest.
    const bool is_even = job != "checking" && done >= first_ + 8;
    if (const double spent = std::chrono::duration<double>(now - started_).count();
        is_even && spent > 0.5) {
      const double rate = static_cast<double>(done - first_) / spent;
      line += fmt::format(", {:.1f} per second", rate);
      if (total > 0)
        line += fmt::format(", {:.0f} s left", static_cast<double>(total - done) / rate);
    }
    std::fputs(("\r\033[K" + line).c_str(), stderr);
  }

 private:
  using Clock = std::chrono::steady_clock;

  void erase() {
    if (!job_.empty()) std::fputs("\r\033[K", stderr);
    job_.clear();
  }

  std::string job_;
  std::uint64_t first_ = 0;
  Clock::time_point started_;
  Clock::time_point shown_;
};

}  // namespace

void print_table(const std::vector<Row>& rows, std::string_view alignment) {
  std::vector<int> widths(alignment.size());
  for (const Row& row : rows) {
    for (int i = 0; i < size_of(row); ++i)
      widths.at(i) = std::max(widths.at(i), columns_of(row[i]));
  }
  for (const Row& row : rows) {
    std::string line;
    for (int i = 0; i < size_of(row); ++i) {
      const std::string padding(widths[i] - columns_of(row[i]), ' ');
      line += (alignment[i] == 'r' ? padding + row[i] : row[i] + padding) + "  ";
    }
    fmt::print("{}\n", line.substr(0, line.find_last_not_of(' ') + 1));
  }
}

void print_wrapped(const std::string& lead, const std::string& text) {
  std::string line = lead;
  bool empty = true;
  for (const std::string_view word : words_of(text)) {
    if (!empty && columns_of(line) + columns_of(word) >= 100) {
      fmt::print("{}\n", line);
      line.assign(columns_of(lead), ' ');
      empty = true;
    }
    line.append(empty ? "" : " ").append(word);
    empty = false;
  }
  fmt::print("{}\n", line);
}

void print_scope(const std::map<std::string, std::vector<std::string>>& notes) {
  if (!notes.empty()) fmt::print("\nScope:\n");
  for (const auto& [note, ids] : notes)
    print_wrapped("  - ", fmt::format("{} [{}]", note, joined(ids)));
}

void print_json(const Json& json) { fmt::print("{}", json_page(json)); }

std::string grouped(const Integer& value) {
  std::string digits = value.get_str();
  for (int place = size_of(digits) - 3; place > 0; place -= 3) digits.insert(place, ",");
  return digits;
}

std::string ratio_text(const Tally& tally) {
  return tally.worst_ratio ? decimal(*tally.worst_ratio, 3, Rounding::up) : "-";
}

std::string joined(const std::vector<std::string>& items, std::string_view separator) {
  return fmt::format("{}", fmt::join(items, separator));
}

std::string counts_text(const std::map<Verdict, int>& counts) {
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [verdict, count] : counts)
    parts.push_back(fmt::format(
        "{} {}", count, verdict == Verdict::holds && count > 1 ? "hold" : to_string(verdict)));
  return joined(parts);
}

std::string readable(const Rational& value) {
  const std::string exact = to_string(value);
  if (exact.size() > 50) return "about " + decimal(value, 12);
  return value.get_den() == 1 ? exact : fmt::format("{} (about {})", exact, decimal(value, 6));
}

Progress progress_meter() {
  if (isatty(STDERR_FILENO) == 0) return {};
  return
      [meter = std::make_shared<Meter>()](std::string_view job, std::uint64_t done,
                                          std::uint64_t total) { meter->update(job, done, total); };
}

void print_coq_advice() {
  if (const std::string advice = built_manifest().advice(); !advice.empty())
    fmt::print("{}\n", advice);
}

std::string checker_hint(const std::string& directory) {
  const std::string folder = shell_quote(directory);
  return fmt::format("robp-check {}/*.json\n", folder) +
         (find_oracle() ? fmt::format("The proved checker reads those of instances: robp-oracle "
                                      "check {}/*.instance-*.json\n",
                                      folder)
                        : "");
}

int exit_code(Verdict verdict) {
  return verdict == Verdict::holds ? 0 : verdict == Verdict::refuted ? 1 : 3;
}

}  // namespace robp::cli
