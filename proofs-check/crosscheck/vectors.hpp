// The cases of a cross-check, and their file format robp-vectors/1.
#pragma once

#include "crosscheck/probes.hpp"

namespace robp {

inline constexpr int kDefaultCases = 40;
inline constexpr int kMaxCases = 999;

/// Probes and cases of the user's sizes take their ids from these on.
inline constexpr int kProbeIds = 100'000;
inline constexpr int kSizedIds = 200'000;

/// For each named operation, or for all: `count` drawn requests, the probes, and any sized cases.
/// Below kDefaultCases the last two shrink with the count. Operation i has the ids 1000·i + 1, … in
/// each range, and a request depends only on the seed, the sizes and its id.
std::vector<Json> make_requests(std::uint64_t seed, int count,
                                const std::vector<std::string>& operations,
                                const std::optional<Sizes>& sizes = std::nullopt);

/// False if operations are named and the id belongs to another one.
bool is_selected(std::uint64_t id, const std::vector<std::string>& operations);

/// Each request with its expected reply and the mistakes that it catches.
Json vectors_of(const std::vector<Json>& requests);

/// The requests of a vectors file. Throws InputError if the reference cannot answer one, or
/// if its `expected` is wrong by more than the tolerance.
std::vector<Json> read_vectors(const std::string& path, const Rational& tolerance = 0);

/// Replies by id, from one JSON object per line or from a JSON array.
std::map<std::uint64_t, Json> read_replies(const std::string& path);

inline const Mistake kRounding{"rounding", "numbers are rounded; floating point needs --tolerance"};

}  // namespace robp
