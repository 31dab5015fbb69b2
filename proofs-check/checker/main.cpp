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

int check_file(const std::string& path) {
  try {
    for (const std::string& line : checker::check(read_all(path)))
      std::cout << "  " << line << '\n';
    std::cout << "VERIFIED " << path << '\n';
    return 0;
  } catch (const checker::Rejected& error) {
    std::cout << "REJECTED " << path << ": " << error.what() << '\n';
    return 1;
  } catch (const std::exception& error) {
    std::cerr << "robp-check: " << path << ": " << error.what() << '\n';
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
  for (const std::string& path : paths) ++counts.at(check_file(path));
  if (paths.size() > 1) {
    std::cout << counts[0] << " verified, " << counts[1] << " rejected, " << counts[2]
              << " unreadable\n";
  }
  return counts[2] > 0 ? 2 : counts[1] > 0 ? 1 : 0;
}
