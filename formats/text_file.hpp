// Reading and writing whole text files.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "robp/error.hpp"

namespace robp {

/// UTF-8 with \n line ends and no byte-order mark, from UTF-8, UTF-16 or UTF-32.
std::string decode_text(std::string bytes);

/// The errors do not name the file: call it through parse_bytes() or parse_file().
std::string read_bytes(const std::string& path);

/// parse(bytes of the file), with the file's name put before any InputError.
template <class Parse>
auto parse_bytes(const std::string& path, Parse parse) {
  try {
    return parse(read_bytes(path));
  } catch (const InputError& error) {
    throw InputError((path == "-" ? "standard input" : path) + ": " + error.what());
  }
}

/// The same for the file's decoded text.
template <class Parse>
auto parse_file(const std::string& path, Parse parse) {
  return parse_bytes(path, [&](std::string bytes) { return parse(decode_text(std::move(bytes))); });
}

/// Replaces the file in one step, so that no reader sees half of it. "-" is standard output.
void write_file(const std::string& path, std::string_view text);

/// Throws InputError now if write_file() would find no place for the file.
void require_writable(const std::string& path);

void make_directory(const std::string& path);

std::string lower_case(std::string_view text);
std::string_view trim(std::string_view text);
std::vector<std::string_view> split(std::string_view text, std::string_view separators);
/// The nonempty pieces between spaces, tabs and line ends.
std::vector<std::string_view> words_of(std::string_view text);

/// The start of someone else's text, with control characters made visible, for a message.
std::string excerpt(std::string_view text, std::size_t most = 60);

/// One word of a POSIX shell command.
std::string shell_quote(std::string_view word);

}  // namespace robp
