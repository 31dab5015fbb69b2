#include "wprg/rounds.hpp"

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "wprg/inw.hpp"

namespace robp {
namespace {

/// ℓ: most pieces of the program end with at most so many bad layers.
int piece_limit(int q) { return 6 * ceil_log(2L * q) + 1; }

/// Each stage of six rounds halves the bad layers of a piece, from at least 3q to ℓ.
int stage_count(int q) { return ceil_log((3L * q - 1) / piece_limit(q) + 1); }

int round_count(int q) { return 6 * stage_count(q) + 1; }

/// A round's symbols after the first.
Integer later_symbols(int log_length, int field_bits) {
  return ((Integer(2) << log_length) - 1) / field_bits;
}

Integer round_element(const Rounds& rounds, const Integer& seed, int index) {
  return low_bits(seed >> (1L * index * rounds.field_bits), rounds.field_bits);
}

}  // namespace

Rounds Rounds::for_confidence(int q, int log_length) {
  const Integer tau = (log_length + 1) * (Integer(q) * (log_length + 1) + 1) + 2;
  // The bias must be at most 1/inverse. There is none at all once a symbol holds all the bits.
  const Integer inverse = power(Rational(2 * tau * tau), q).get_num();
  int field_bits = bit_length(inverse) - 1;
  if (log_length < 30) field_bits = std::min(field_bits, 2 << log_length);
  while (later_symbols(log_length, field_bits) * inverse > Integer(1) << field_bits) ++field_bits;
  return {q, field_bits, round_count(q)};
}

Rational Rounds::weight_bound() const {
  const int limit = piece_limit(q);
  const int stages = stage_count(q);
  return 2 * ((6 * stages + 2) * limit * power_of_two(stages) + 8 +
              (limit + 4) * power_of_two(limit + 1));
}

Rational Rounds::error(int q, int log_length, const Integer& terms) {
  // The rounds move the acceptance probability, and may leave a program of large weight.
  return 7 * round_count(q) * power_of_two(log_length - q / 2) +
         (1 + terms) * stage_count(q) * power_of_two(12 + 4 * log_length - q);
}

Rational Rounds::bias(int log_length) const {
  return later_symbols(log_length, field_bits) * power_of_two(-field_bits);
}

std::vector<bool> Rounds::bits(const Integer& seed, int round, int positions) const {
  const Integer string =
      Expander::reed_solomon(2 * positions, field_bits)
          .generator(low_bits(seed >> (2L * round * field_bits), 2 * field_bits));
  std::vector<bool> result;
  for (int i = 2 * positions - 1; i >= 0; --i)
    result.push_back(mpz_tstbit(string.get_mpz_t(), i) != 0);
  return result;
}

RoundStream::RoundStream(const Rounds& rounds, const Integer& seed, int round,
                         const Integer& position)
    : field_bits_(rounds.field_bits),
      field_(field_bits_),
      x_(words_of(round_element(rounds, seed, 2 * round), field_bits_)),
      symbol_(words_of(round_element(rounds, seed, 2 * round + 1), field_bits_)),
      unread_(field_bits_ - static_cast<int>(Integer(2 * position % field_bits_).get_si())) {
  Words square = x_;
  for (Integer skipped = 2 * position / field_bits_; skipped > 0; skipped >>= 1) {
    if (mpz_odd_p(skipped.get_mpz_t()) != 0) field_.multiply(symbol_, square);
    field_.multiply(square, square);
  }
}

bool RoundStream::next_bit() {
  if (unread_ == 0) {
    field_.multiply(symbol_, x_);
    unread_ = field_bits_;
  }
  return (word_at(symbol_, --unread_) & 1) != 0;
}

std::optional<bool> RoundStream::next() {
  const bool stays_free = next_bit();
  const bool bit = next_bit();
  return stays_free ? std::nullopt : std::optional(bit);
}

}  // namespace robp
