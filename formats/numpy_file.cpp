#include "numpy_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <optional>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "text_file.hpp"

namespace robp {
namespace {

/// The header is a Python dictionary, here with no blanks and with one kind of quotes.
std::string plain_header(std::string_view text) {
  std::string header(text);
  std::erase_if(header, [](char c) { return c == ' ' || c == '\t' || c == '\n'; });
  std::ranges::replace(header, '"', '\'');
  return header;
}

/// The text between `key` and the next of `ends`.
std::string_view numpy_field(std::string_view header, std::string_view key, std::string_view ends) {
  const auto start = header.find(key);
  if (start == std::string_view::npos)
    throw InputError(fmt::format("the .npy header has no {}", key));
  header.remove_prefix(start + key.size());
  return header.substr(0, header.find_first_of(ends));
}

std::uint64_t unsigned_of(std::string_view bytes, bool little_endian) {
  std::uint64_t value = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i)
    value =
        value << 8 | static_cast<unsigned char>(bytes[little_endian ? bytes.size() - 1 - i : i]);
  return value;
}

/// An IEEE number of 2, 4 or 8 bytes; nothing if it is not finite.
std::optional<Rational> float_of(std::uint64_t bits, int bytes) {
  const int exponent_bits = bytes == 2 ? 5 : bytes == 4 ? 8 : 11;
  const int digits = 8 * bytes - 1 - exponent_bits;
  const int highest = (1 << exponent_bits) - 1;
  const int exponent = static_cast<int>(bits >> digits) & highest;
  if (exponent == highest) return std::nullopt;
  const std::uint64_t one = std::uint64_t{1} << digits;
  const Rational size = Integer(bits % one + (exponent > 0 ? one : 0)) *
                        power_of_two(std::max(1, exponent) - highest / 2 - digits);
  return bits >> (8 * bytes - 1) != 0 ? -size : size;
}

std::pair<std::size_t, std::size_t> numpy_shape(std::string_view shape) {
  std::vector<std::string_view> sizes = split(shape, ",");
  if (sizes.back().empty()) sizes.pop_back();
  const auto is_size = [](std::string_view size) {
    return !size.empty() && size.size() < 10 &&
           size.find_first_not_of("0123456789") == std::string_view::npos;
  };
  if (sizes.size() != 2 || !std::ranges::all_of(sizes, is_size))
    throw InputError(fmt::format("the .npy shape ({}) does not have two axes", excerpt(shape)));
  return {std::stoul(std::string(sizes[0])), std::stoul(std::string(sizes[1]))};
}

}  // namespace

bool is_numpy_file(std::string_view bytes) {
  if (bytes.starts_with("PK\x03\x04") && bytes.find(".npy") != std::string_view::npos)
    throw InputError("a .npz archive is not read; save the one array with numpy.save");
  return bytes.starts_with("\x93NUMPY");
}

std::vector<Vector> read_numpy_rows(std::string_view bytes) {
  if (bytes.size() < 12 || bytes[6] < 1 || bytes[6] > 3)
    throw InputError("byte 6: not a known version of .npy");
  const std::size_t start = bytes[6] == 1 ? 10 : 12;
  const std::string_view text = bytes.substr(start, unsigned_of(bytes.substr(8, start - 8), true));
  const std::string header = plain_header(text);
  const std::string_view type = numpy_field(header, "'descr':'", "'");
  if (type.size() != 3 || std::string_view("<>|").find(type[0]) == std::string_view::npos ||
      std::ranges::count(words_of("f2 f4 f8 i1 i2 i4 i8 u1 u2 u4 u8 b1"), type.substr(1)) == 0)
    throw InputError(
        fmt::format("the .npy type \"{}\" is not read; save float64 or integers", excerpt(type)));
  const std::string_view shape = numpy_field(header, "'shape':(", ")");
  const auto [height, width] = numpy_shape(shape);
  const std::size_t item = type[2] - '0';
  const std::string_view data = bytes.substr(start + text.size());
  if (data.empty() || height * width * item != data.size())
    throw InputError(fmt::format("the .npy shape ({}) is not one that its {} bytes of data fill",
                                 excerpt(shape), data.size()));
  const std::string_view order = numpy_field(header, "'fortran_order':", ",}");
  if (order != "True" && order != "False")
    throw InputError("the .npy fortran_order must be True or False");
  require_memory(96.0 * static_cast<double>(height * width), "this array", "use a smaller one");

  std::vector<Vector> rows(height, Vector(width));
  for (std::size_t i = 0; i < height * width; ++i) {
    const std::uint64_t bits = unsigned_of(data.substr(i * item, item), type[0] != '>');
    Rational& entry = order == "True" ? rows[i % height][i / height] : rows[i / width][i % width];
    if (type[1] != 'f') {
      const bool negative = type[1] == 'i' && bits >> (8 * item - 1) != 0;
      entry = Integer(bits) - (negative ? Integer(Integer(1) << (8 * item)) : Integer(0));
      continue;
    }
    const std::optional<Rational> value = float_of(bits, static_cast<int>(item));
    if (!value)
      throw InputError(fmt::format("byte {}: not a finite number", start + text.size() + i * item));
    entry = *value;
  }
  return rows;
}

}  // namespace robp
