// Strings of bits in machine words, the first bit lowest. Each has a spare word at its end, so that
// 64 bits can be read or written at any position.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "robp/rational.hpp"

namespace robp {

using Word = std::uint64_t;
using Words = std::vector<Word>;

/// Entry t marks the lower half of each run of 2^(t+1) bits.
inline constexpr std::array<Word, 6> kLowHalves{0x5555555555555555, 0x3333333333333333,
                                                0x0F0F0F0F0F0F0F0F, 0x00FF00FF00FF00FF,
                                                0x0000FFFF0000FFFF, 0x00000000FFFFFFFF};

inline int words_for(int bits) { return bits / 64 + (bits % 64 != 0 ? 1 : 0); }

/// The lowest `count` bits set; all of them from 64 on.
inline Word low_mask(int count) { return count >= 64 ? ~Word{0} : (Word{1} << count) - 1; }

/// The value must have at most that many bits.
inline Words words_of(const Integer& value, int bits) {
  Words words(words_for(bits) + 1);
  mpz_export(words.data(), nullptr, -1, sizeof(Word), 0, 0, value.get_mpz_t());
  return words;
}

inline Integer integer_of(const Words& words) {
  Integer value;
  mpz_import(value.get_mpz_t(), words.size(), -1, sizeof(Word), 0, 0, words.data());
  return value;
}

inline Word word_at(const Words& words, unsigned position) {
  const unsigned shift = position % 64;
  return words[position / 64] >> shift | words[position / 64 + 1] << 1 << (63 - shift);
}

inline void add_word_at(Words& words, unsigned position, Word value) {
  const unsigned shift = position % 64;
  words[position / 64] ^= value << shift;
  words[position / 64 + 1] ^= value >> 1 >> (63 - shift);
}

/// XORs `count` bits of the source, from position `from`, into the target at position `to`.
inline void add_bits(const Words& source, int from, int count, Words& target, int to) {
  for (int done = 0; done < count; done += 64)
    add_word_at(target, to + done, word_at(source, from + done) & low_mask(count - done));
}

}  // namespace robp
