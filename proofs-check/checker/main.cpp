// robp-check FILE…: prints what each certificate proves, then one verdict line for it.
#include <array>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <sstream>

#include "checker.hpp"

namespace {

constexpr const char* kUsage =
    "Usage: robp-check FILE...\n"
    "Checks certificates written by robp. A FILE of - is standard input.\n"
    "Exit code: 0 all verified, 1 one is rejected, 2 one is unreadable.\n";

std::string read_all(const std::string& path) {
  std::error_code unknown;
  if (std::filesystem::is_directory(path, unknown)) {
    throw checker::Malformed("it is a directory; name the .json files in it");
  }
  std::ifstream file(path, std::ios::binary);
  if (path != "-" && !file) throw checker::Malformed("cannot open it");
  std::ostringstream text;
  text << (path == "-" ? std::cin.rdbuf() : file.rdbuf());
  return text.str();
}

/// A control character in a name or a message could otherwise start a line of its own.
std::string one_line(const std::string& text) {
  std::string shown;
  for (const char c : text) shown += c == '\x7f' || (c & 0xe0) == 0 ? '?' : c;
  return shown;
}

std::string counts_of(const checker::Proved& proved) {
  const auto counted = [](int count, const std::string& noun) {
    return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
  };
  return counted(proved.bounds, "bound") + ", " + counted(proved.refutations, "refutation");
}

int check_file(const std::string& path, checker::Proved& total) {
  try {
    const checker::Proved proved = checker::check(read_all(path));
    for (const std::string& line : proved.lines) std::cout << "  " << one_line(line) << '\n';
    std::cout << "  in all: " << counts_of(proved) << "\nVERIFIED " << one_line(path) << '\n';
    total.bounds += proved.bounds;
    total.refutations += proved.refutations;
    return 0;
  } catch (const checker::Rejected& error) {
    std::cout << "REJECTED " << one_line(path + ": " + error.what()) << '\n';
    return 1;
  } catch (const std::exception& error) {
    std::cerr << "robp-check: " << one_line(path + ": " + error.what()) << '\n';
    return 2;
  }
}

}  // namespace

int main(int argc, char** argv) {
  const std::vector<std::string> paths(argv + 1, argv + argc);
  if (paths.empty() || paths[0] == "--help" || paths[0] == "-h") {
    (paths.empty() ? std::cerr : std::cout) << kUsage;
    return paths.empty() ? 2 : 0;
  }
  std::array<int, 3> counts{};
  checker::Proved total;
  for (const std::string& path : paths) ++counts.at(check_file(path, total));
  if (paths.size() > 1) {
    std::cout << "Statements: " << counts_of(total) << "\n"
              << counts[0] << " verified, " << counts[1] << " rejected, " << counts[2]
              << " unreadable\n";
  }
  if (!std::cout.flush()) {
    std::cerr << "robp-check: cannot write to standard output\n";
    return 2;
  }
  return counts[2] > 0 ? 2 : counts[1] > 0 ? 1 : 0;
}
