// Cases aimed at what implementers get wrong, and cases at sizes that the user asks for.
#pragma once

#include "crosscheck/operation.hpp"

namespace robp {

struct Sizes {
  /// It need not be a power of two.
  int length;
  int width;
  int level;
  /// How many cases each operation gets, if the user says.
  std::optional<int> cases = std::nullopt;
};

/// How many probes an operation has.
int probe_count(const std::string& operation);
/// The probe with that number, without "id" and "op".
Json probe_request(const std::string& operation, int number, Random& random);

/// A case at those sizes. Number 0 asks about the whole program at the full level.
Json sized_request(const std::string& operation, const Sizes& sizes, int number, Random& random);

/// A program of those sizes, and one of several shapes of interval within `reach` layers.
Json program_at(const Sizes& sizes, int reach, int number, bool regular, Random& random);

/// A decision that a hair settles, or a violation that only one row or direction shows.
Json decision_probe(bool sv, int number, Random& random);
/// Sets the matrix of a decision, and an ε on either side of the least one.
void aim_closely(Json& request, bool sv, int number, Random& random);

/// A program with a pattern, a base with special blocks or a vector with ties, for `approx`, `walk`
/// or `weight`.
Json shortcut_probe(const std::string& operation, int number, Random& random);

/// A decision on a program with four parts that never meet, and an error between two of them.
Json parts_probe(bool sv, int number, Random& random);

/// A weight decision just below its threshold, whose worst vector has no finite decimals.
Json vertex_probe(int number, Random& random);

/// Requests that each differ from the one before in a single field, and in their answer.
std::vector<Json> twin_probes(const Operation& operation, Random& random);

/// A seed that is long and dense, or that only just names no term.
Json generator_probe(int log_length, int level, int number, Random& random);

}  // namespace robp
