// The cases of a cross-check, and their file format robp-vectors/1.
#pragma once

#include "crosscheck/operation.hpp"

namespace robp {

inline constexpr int kDefaultCases = 40;
inline constexpr int kMaxCases = 999;

/// `count` requests for each named operation, or for all. Operation i has the ids 1000·i + 1, …,
/// and a request depends only on the seed and its id.
std::vector<Json> make_requests(std::uint64_t seed, int count,
                                const std::vector<std::string>& operations);

/// False if operations are named and the id belongs to another one.
bool is_selected(std::uint64_t id, const std::vector<std::string>& operations);

/// Each request with its expected reply and the mistakes that it catches.
Json vectors_of(const std::vector<Json>& requests);

/// The requests of a vectors file. Throws InputError if the reference cannot answer one.
std::vector<Json> read_vectors(const std::string& path);

/// Replies by id, from one JSON object per line or from a JSON array.
std::map<std::uint64_t, Json> read_replies(const std::string& path);

inline const Mistake kRounding{"rounding", "numbers are rounded; floating point needs --tolerance"};

}  // namespace robp
