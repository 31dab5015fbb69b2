#include "recursions/binary_recursion.hpp"
#include "recursions/laplacian.hpp"
#include "verify/identity.hpp"

namespace robp::claims {
namespace {

/// L is upper triangular with identities on the diagonal, so its inverse follows by substitution.
template <class Ring>
BlockMatrix<Ring> inverse_of(const BlockMatrix<Ring>& matrix,
                             const Ingredients<Ring>& ingredients) {
  BlockMatrix<Ring> inverse;
  for (int i = ingredients.length(); i >= 0; --i) {
    inverse.add(i, i, ingredients.one());
    for (const auto& [s, block] : matrix.rows.at(i)) {
      if (s == i) continue;
      for (const auto& [j, known] : inverse.rows.at(s))
        inverse.add(i, j, ingredients.zero() - block * known);
    }
  }
  return inverse;
}

constexpr auto kLaplacianInverseCases = [](const auto& ingredients, const IdentityScope& scope,
                                           auto compare) {
  const Interval whole{0, ingredients.length()};
  const auto& zero = ingredients.zero();
  const auto inverse = inverse_of(laplacian(ingredients, whole), ingredients);
  const auto remainder = residual(ingredients, whole, preconditioner(ingredients, whole));
  BinaryRecursion recursion(ingredients, 0);
  for (const auto [i, j] : scope.intervals) {
    compare(inverse.at(i, j, zero), ingredients.walk(scope.mutant("off-by-one") ? i + 1 : i, j),
            ingredients.one(), i, j, -1);
    const auto local = ingredients.layer(i + 1) * recursion.at(i + 1, j, 0) - recursion.at(i, j, 0);
    compare(remainder.at(i, j, zero), scope.mutant("sign") ? zero - local : local, zero, i, j, 0);
    compare(remainder.at(i, i, zero), zero, zero, i, j, 0);
  }
};

}  // namespace

Claim laplacian_inverse() {
  return {.id = "laplacian-inverse",
          .order = 260,
          .place = "appendix D",
          .statement =
              "Block (i,j) of the inverse Laplacian is M_{i..j}. With the preconditioner whose "
              "blocks are "
              "M⁽⁰⁾_{i..j}, block (i,j) of the residual is M_{i+1}·M⁽⁰⁾_{i+1..j} − M⁽⁰⁾_{i..j}.",
          .depends_on = {"base-factors"},
          .check =
              [](Check& check) {
                check_identity(check, check.part(identity_budget(64)), 200, kLaplacianInverseCases);
              },
          .mutants = {{"sign", "negates the residual"},
                      {"off-by-one", "starts the walk one layer late"}},
          .symbolic = symbolic_identity(kLaplacianInverseCases)};
}

}  // namespace robp::claims
