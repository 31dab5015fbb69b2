#include "text_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <iconv.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <system_error>

#include "arithmetic/size_limits.hpp"

namespace robp {
namespace {

namespace fs = std::filesystem;
using namespace std::string_view_literals;

std::string last_error() { return std::generic_category().message(errno); }

/// From a byte-order mark, or from where the zero bytes of an ASCII first character fall.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.size() < 2) return nullptr;
  if (bytes.starts_with("\xFF\xFE") || (bytes[0] != 0 && bytes[1] == 0)) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || (bytes[0] == 0 && bytes[1] != 0)) return "UTF-16BE";
  return nullptr;
}

std::string to_utf8(std::string bytes, const char* encoding) {
  std::string text(bytes.size() * 2, '\0');
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw InputError(fmt::format("this system cannot read {}; save the file as UTF-8", encoding));
  }
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  if (in_left != 0) {
    throw InputError(fmt::format("byte {}: not valid {}", bytes.size() - in_left, encoding));
  }
  text.resize(text.size() - out_left);
  return text;
}

bool write_all(std::FILE* file, std::string_view text) {
  return std::fwrite(text.data(), 1, text.size(), file) == text.size() && std::fflush(file) == 0;
}

}  // namespace

std::string decode_text(std::string bytes) {
  if (const char* encoding = wide_encoding(bytes)) bytes = to_utf8(std::move(bytes), encoding);
  while (bytes.starts_with("\xEF\xBB\xBF")) bytes.erase(0, 3);
  if (const auto zero = bytes.find('\0'); zero != std::string::npos) {
    throw InputError(fmt::format("byte {} is zero, so this is not a text file", zero));
  }
  std::size_t kept = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    if (bytes[i] == '\r' && bytes[i + 1] == '\n') continue;
    // A no-break space, as pasted from a web page, counts as a space.
    const bool no_break = bytes[i] == '\xC2' && bytes[i + 1] == '\xA0';
    const char plain = bytes[i] == '\r' ? '\n' : bytes[i];
    bytes[kept++] = no_break ? ' ' : plain;
    i += no_break ? 1 : 0;
  }
  bytes.resize(kept);
  // The end-of-file mark of DOS.
  if (bytes.ends_with('\x1A')) bytes.pop_back();
  if (trim(bytes).empty()) throw InputError("the file is empty");
  return bytes;
}

std::string read_bytes(const std::string& path) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> opened(
      path == "-" ? nullptr : std::fopen(path.c_str(), "rb"), std::fclose);
  std::FILE* file = path == "-" ? stdin : opened.get();
  if (file == nullptr) throw InputError("cannot open it: " + last_error());
  const auto too_large = [] {
    return InputError(fmt::format("the file is past the limit of {} MiB", kMaxFileBytes >> 20));
  };
  std::string bytes;
  std::error_code unknown;
  if (const auto size = fs::file_size(path, unknown); !unknown) {
    if (size > kMaxFileBytes) throw too_large();
    bytes.reserve(size);
  }
  std::array<char, 1 << 16> chunk{};
  while (const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), file)) {
    bytes.append(chunk.data(), count);
    if (bytes.size() > kMaxFileBytes) throw too_large();
  }
  if (std::ferror(file) != 0) throw InputError("cannot read it: " + last_error());
  return bytes;
}

void write_file(const std::string& path, std::string_view text) {
  const auto failure = [&] { return InputError(path + ": cannot write it: " + last_error()); };
  if (path == "-") {
    if (!write_all(stdout, text)) throw failure();
    return;
  }
  // A device or a pipe is written in place, and a link keeps pointing at its file.
  std::error_code ignored;
  const bool exists = fs::exists(path, ignored);
  const bool in_place = exists && !fs::is_regular_file(path, ignored);
  const std::string target = exists && !in_place ? fs::canonical(path, ignored).string() : path;
  const std::string draft = in_place ? path : fmt::format("{}.{}.tmp", target, getpid());
  std::FILE* file = std::fopen(draft.c_str(), "wbe");
  if (file == nullptr) throw failure();
  const bool written = write_all(file, text);
  if (std::fclose(file) != 0 || !written ||
      (!in_place && std::rename(draft.c_str(), target.c_str()) != 0)) {
    const int cause = errno;
    if (!in_place) fs::remove(draft, ignored);
    errno = cause;
    throw failure();
  }
}

void require_writable(const std::string& path) {
  std::error_code ignored;
  if (fs::is_directory(path, ignored)) throw InputError(path + ": it is a directory");
  if (path == "-" || (fs::exists(path, ignored) && !fs::is_regular_file(path, ignored))) return;
  if (access((fs::path(path).parent_path() / ".").c_str(), W_OK) != 0) {
    throw InputError(path + ": cannot write it: " + last_error());
  }
}

void make_directory(const std::string& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (error) throw InputError(path + ": cannot create the directory: " + error.message());
  if (access(path.c_str(), W_OK) != 0) throw InputError(path + ": " + last_error());
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

std::string_view trim(std::string_view text) {
  const auto first = text.find_first_not_of(" \t\r\n");
  if (first == std::string_view::npos) return text.substr(0, 0);
  return text.substr(first, text.find_last_not_of(" \t\r\n") - first + 1);
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> pieces;
  for (;;) {
    const auto end = text.find_first_of(separators);
    pieces.push_back(text.substr(0, end));
    if (end == std::string_view::npos) return pieces;
    text.remove_prefix(end + 1);
  }
}

std::vector<std::string_view> words_of(std::string_view text) {
  std::vector<std::string_view> words = split(text, " \t\n");
  std::erase(words, std::string_view());
  return words;
}

std::string excerpt(std::string_view text, std::size_t most) {
  std::string shown;
  for (const char c : text.substr(0, most)) {
    const auto byte = static_cast<unsigned char>(c);
    shown += byte < 0x20 || byte >= 0x7F ? fmt::format("\\x{:02x}", byte) : std::string(1, c);
  }
  return text.size() > most ? shown + "..." : shown;
}

std::string shell_quote(std::string_view word) {
  const bool plain = !word.empty() && std::ranges::all_of(word, [](unsigned char c) {
    return std::isalnum(c) != 0 || "-_./:,+"sv.find(static_cast<char>(c)) != std::string_view::npos;
  });
  if (plain) return std::string(word);
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? "'\\''" : std::string(1, c);
  return quoted + "'";
}

}  // namespace robp
