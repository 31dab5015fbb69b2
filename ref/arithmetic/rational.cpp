// The one parser for rationals. GMP's own reads "010" as octal, does not reduce, and raises SIGFPE
// on "1/0".
#include "robp/rational.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "robp/error.hpp"

namespace robp {
namespace {

std::string_view trimmed(std::string_view text) {
  const auto first = text.find_first_not_of(" \t\r\n");
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(" \t\r\n") - first + 1);
}

class NumberReader {
 public:
  explicit NumberReader(std::string_view text) : whole_(trimmed(text)), rest_(whole_) {}

  Rational read() {
    const int sign = read_sign();
    const Rational magnitude = read_magnitude();
    if (!rest_.empty()) malformed();
    return sign * magnitude;
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const {
    throw InputError(
        fmt::format("\"{}{}\" {}", whole_.substr(0, 40), whole_.size() > 40 ? "..." : "", cause));
  }

  [[noreturn]] void malformed() const {
    std::string lower(whole_.substr(0, 5));
    for (char& c : lower) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    if (lower.find("nan") < 2 || lower.find("inf") < 2) fail("is not a finite number");
    fail("is not a number; write it like 3/4, 0.75, 7.5e-1 or 2^-40");
  }

  bool take(std::string_view token) {
    if (!rest_.starts_with(token)) return false;
    rest_.remove_prefix(token.size());
    return true;
  }

  int read_sign() {
    if (take("-") || take("−")) return -1;
    take("+");
    return 1;
  }

  std::string read_digits() {
    std::string digits(rest_.substr(0, rest_.find_first_not_of("0123456789")));
    rest_.remove_prefix(digits.size());
    return digits;
  }

  [[nodiscard]] Integer integer_of(const std::string& digits) const {
    if (digits.empty()) malformed();
    return Integer(digits, 10);
  }

  int read_exponent(int digits_per_unit) {
    const int sign = read_sign();
    const Integer size = integer_of(read_digits());
    if (size * digits_per_unit > kMaxExponent) {
      fail(fmt::format("has an exponent past the limit of {}", kMaxExponent / digits_per_unit));
    }
    return sign * static_cast<int>(size.get_si());
  }

  Rational read_magnitude() {
    const std::string head = read_digits();
    if (take("/")) {
      const Integer denominator = integer_of(read_digits());
      if (denominator == 0) fail("divides by zero");
      return fraction(integer_of(head), denominator);
    }
    if (take("^")) {
      const Integer radix = integer_of(head);
      const int exponent = read_exponent(std::max(1, (bit_length(radix) + 3) / 4));
      if (radix == 0 && exponent < 0) fail("divides by zero");
      return power(radix, exponent);
    }
    const std::string tail = take(".") ? read_digits() : "";
    const Integer digits = integer_of(head + tail);
    const int exponent = take("e") || take("E") ? read_exponent(1) : 0;
    return digits * power(10, exponent - size_of(tail));
  }

  std::string_view whole_;
  std::string_view rest_;
};

}  // namespace

Rational fraction(const Integer& numerator, const Integer& denominator) {
  if (denominator == 0) throw InputError("division by zero");
  Rational result(numerator, denominator);
  result.canonicalize();
  return result;
}

Rational parse_rational(std::string_view text) { return NumberReader(text).read(); }

std::string to_string(const Rational& value) { return value.get_str(); }

}  // namespace robp
