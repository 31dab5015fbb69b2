// Timing whole processes, on files of their own.
#pragma once

#include <fmt/format.h>
#include <unistd.h>

#include <chrono>
#include <cmath>
#include <filesystem>

#include "json.hpp"
#include "process/subprocess.hpp"
#include "text_file.hpp"

namespace robp::bench {

using CommandLine = std::vector<std::string>;

/// Files that last for one table.
class Scratch {
 public:
  Scratch() { std::filesystem::create_directory(folder_); }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
  }

  [[nodiscard]] std::string write(const char* name, const Json& content) const {
    write_file(folder_ / name, json_page(content));
    return folder_ / name;
  }
  [[nodiscard]] std::string write_matrix(const char* name, const Matrix& matrix) const {
    return write(name, {{"format", "robp-matrix/1"}, {"matrix", json_of(matrix)}});
  }

 private:
  std::filesystem::path folder_ =
      std::filesystem::temp_directory_path() / fmt::format("robp-bench-{}", getpid());
};

template <class Work>
double least_seconds(int repetitions, Work work) {
  double least = HUGE_VAL;
  for (int i = 0; i < repetitions; ++i) {
    const auto started = std::chrono::steady_clock::now();
    work();
    least = std::min(
        least, std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count());
  }
  return least;
}

struct Timed {
  double seconds;
  Json output;
};

inline Timed run_robp(int repetitions, CommandLine words) {
  words.insert(words.begin(), ROBP_PROGRAM);
  words.emplace_back("--json");
  std::string said;
  const double seconds =
      least_seconds(repetitions, [&] { said = Subprocess(words).communicate("", 3600).text; });
  return {seconds, parse_json(said)};
}

}  // namespace robp::bench
