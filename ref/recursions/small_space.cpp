#include "recursions/small_space.hpp"

#include <algorithm>
#include <cmath>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "recursions/binary_recursion.hpp"

namespace robp {
namespace {

using Residue = std::uint64_t;
using ResidueTable = std::vector<std::uint32_t>;

ResidueTable residues(const Matrix& matrix, std::uint32_t prime) {
  Integer inverse;
  mpz_invert(inverse.get_mpz_t(), matrix.denominator().get_mpz_t(), Integer(prime).get_mpz_t());
  ResidueTable table;
  for (const Integer& entry : matrix.numerators()) {
    const Integer scaled = entry * inverse;
    table.push_back(static_cast<std::uint32_t>(mpz_fdiv_ui(scaled.get_mpz_t(), prime)));
  }
  return table;
}

/// Where the longest dyadic block that starts at `from` and stays within `to` ends.
int factor_end(int from, int to) {
  const int fitting = 1 << floor_log(static_cast<std::uint64_t>(to - from));
  return from + (from == 0 ? fitting : std::min(fitting, from & -from));
}

/// The boundary in the middle of an interval's dyadic factors.
int middle_boundary(int from, int to) {
  int factors = 0;
  for (int at = from; at < to; at = factor_end(at, to)) ++factors;
  for (int passed = 0; passed < factors / 2; ++passed) from = factor_end(from, to);
  return from;
}

BaseReader stored_base(const Ingredients<Matrix>& ingredients, std::uint32_t prime) {
  const int width = ingredients.one().rows();
  Ingredients<ResidueTable> tables(ingredients.length(), {}, {}, [&](int from, int to) {
    return residues(ingredients.block(from, to), prime);
  });
  return {ingredients.length(), width, prime,
          [width, tables = std::move(tables)](int from, int to, int u, int v) {
            return tables.block(from, to)[u * width + v];
          }};
}

class EntryEvaluator {
 public:
  EntryEvaluator(BaseReader base, int level, Workspace& workspace)
      : base_(std::move(base)),
        width_(base_.width),
        prime_(base_.prime),
        frame_bits_(frame_bits(base_.length, width_, level, base_.prime)),
        workspace_(workspace) {
    if (base_.prime > workspace.largest_prime) ++workspace.primes;
    workspace.largest_prime = std::max(workspace.largest_prime, base_.prime);
  }

  Residue halving(int from, int to, int k, int u, int v) {
    if (from == to) return u == v ? 1 : 0;
    if (k == 0) return base_product(from, to, u, v);
    const Frame frame(*this, 1);
    const int h = (k + 1) / 2;
    Residue sum = 0;
    for (int s = from + 1; s <= to; ++s) {
      for (int b = 0; b < width_; ++b) {
        // Both sums of the lemma end in M⁽ᵏ⁻ʰ⁾_{s..r}[b, v].
        Residue head = s < to ? prime_ - halving(from, s, h - 1, u, b) : 0;
        for (int a = 0; a < width_; ++a) {
          const Residue step = read(s - 1, s, a, b);
          if (step != 0) head = (head + halving(from, s - 1, h - 1, u, a) * step) % prime_;
        }
        sum = (sum + head * halving(s, to, k - h, b, v)) % prime_;
      }
    }
    return sum;
  }

  /// Equation (1) on a dyadic block, under the same meter.
  Residue binary(int from, int to, int k, int u, int v) {
    if (to - from == 1 || k == 0) return read(from, to, u, v);
    const Frame frame(*this, 1);
    const int middle = (from + to) / 2;
    Residue sum = 0;
    for (int i = 0; i <= k; ++i) {
      for (int a = 0; a < width_; ++a) {
        Residue tail = i < k ? prime_ - binary(middle, to, k - 1 - i, a, v) : 0;
        tail = (tail + binary(middle, to, k - i, a, v)) % prime_;
        sum = (sum + binary(from, middle, i, u, a) * tail) % prime_;
      }
    }
    return sum;
  }

 private:
  /// Charges one frame to the meter for as long as it lives.
  class Frame {
   public:
    Frame(EntryEvaluator& owner, int levels) : owner_(owner), levels_(levels) {
      owner.live_bits_ += owner.frame_bits_;
      owner.depth_ += levels;
      owner.workspace_.peak_bits = std::max(owner.workspace_.peak_bits, owner.live_bits_);
      owner.workspace_.depth = std::max(owner.workspace_.depth, owner.depth_);
    }
    Frame(const Frame&) = delete;
    Frame& operator=(const Frame&) = delete;
    ~Frame() {
      owner_.live_bits_ -= owner_.frame_bits_;
      owner_.depth_ -= levels_;
    }

   private:
    EntryEvaluator& owner_;
    int levels_;
  };

  [[nodiscard]] Residue read(int from, int to, int u, int v) const {
    return base_.read(from, to, u, v);
  }

  /// M⁽⁰⁾[u, v] as a balanced product of at most 2·log n factors (appendix C).
  Residue base_product(int from, int to, int u, int v) {
    if (factor_end(from, to) == to) return read(from, to, u, v);
    const Frame frame(*this, 0);
    const int middle = middle_boundary(from, to);
    Residue sum = 0;
    for (int a = 0; a < width_; ++a) {
      sum = (sum + base_product(from, middle, u, a) * base_product(middle, to, a, v)) % prime_;
    }
    return sum;
  }

  BaseReader base_;
  int width_;
  Residue prime_;
  int frame_bits_;
  Workspace& workspace_;
  int live_bits_ = 0;
  int depth_ = 0;
};

/// A common denominator and a bound on the ∞-norm, carried through sums and products.
struct SizeBound {
  Integer denominator;
  Rational norm;

  SizeBound operator*(const SizeBound& other) const {
    return {denominator * other.denominator, norm * other.norm};
  }
  void operator+=(const SizeBound& other) {
    denominator = lcm(denominator, other.denominator);
    norm += other.norm;
  }
  void operator-=(const SizeBound& other) { *this += other; }
};

/// Roughly the calls for one entry. The intervals shrink as the recursion deepens.
double entry_steps(int span, int width, int level) {
  double steps = 4 * std::pow(width, std::log2(1 + std::log2(span + 1.0)));
  for (int depth = 1; depth <= bit_length(static_cast<std::uint64_t>(level)); ++depth) {
    steps *= 4.0 * width * std::max(1.0, 1.0 * span / depth);
  }
  return steps;
}

}  // namespace

int frame_bits(int length, int width, int level, std::uint32_t prime) {
  // Three positions, two levels, four states and three residues cover every kind of frame.
  return 3 * ceil_log(length + 1U) + 2 * ceil_log(level + 1U) + 4 * ceil_log(width + 0U) +
         3 * ceil_log(prime + 1U);
}

std::uint32_t halving_entry(const BaseReader& base, int level, int u, int v, Workspace& workspace) {
  return static_cast<std::uint32_t>(
      EntryEvaluator(base, level, workspace).halving(0, base.length, level, u, v));
}

MeteredResidue metered_entry(const Ingredients<Matrix>& ingredients, int level, Recursion recursion,
                             std::uint32_t prime) {
  Workspace workspace;
  EntryEvaluator evaluator(stored_base(ingredients, prime), level, workspace);
  const Residue residue = recursion == Recursion::halving
                              ? evaluator.halving(0, ingredients.length(), level, 0, 0)
                              : evaluator.binary(0, ingredients.length(), level, 0, 0);
  return {static_cast<std::uint32_t>(residue), workspace};
}

MeteredMatrix small_space_approximation(const Ingredients<Matrix>& ingredients, int level, int from,
                                        int to) {
  const int width = ingredients.one().rows();
  const double steps = entry_steps(to - from, width, level) * width * width;
  const char* const advice = "length 16, width 3 and level 3 would work, or use --method fast";
  require_steps(steps, "the small-space method", advice);
  Integer denominators = 1;
  const Ingredients<SizeBound> sizes(ingredients.length(), {1, 0}, {1, 1}, [&](int l, int r) {
    const Matrix& block = ingredients.block(l, r);
    denominators = lcm(denominators, block.denominator());
    return SizeBound{block.denominator(), infinity_norm(block)};
  });
  const SizeBound size = BinaryRecursion(sizes, level).at(from, to, level);
  const Integer needed = 2 * floor_of(size.norm * size.denominator) + 1;
  require_steps(steps * bit_length(needed) / 6, "the small-space method", advice);

  Workspace workspace;
  std::vector<Integer> numerators(static_cast<std::size_t>(width) * width);
  Integer modulus = 1;
  for (Integer prime = 2; modulus <= needed; mpz_nextprime(prime.get_mpz_t(), prime.get_mpz_t())) {
    if (denominators % prime == 0) continue;
    EntryEvaluator evaluator(stored_base(ingredients, static_cast<std::uint32_t>(prime.get_ui())),
                             level, workspace);
    Integer inverse;
    mpz_invert(inverse.get_mpz_t(), modulus.get_mpz_t(), prime.get_mpz_t());
    for (int i = 0; i < size_of(numerators); ++i) {
      const Integer gap =
          (evaluator.halving(from, to, level, i / width, i % width) * size.denominator -
           numerators[i]) *
          inverse;
      numerators[i] += modulus * mpz_fdiv_ui(gap.get_mpz_t(), prime.get_ui());
    }
    modulus *= prime;
  }
  for (Integer& numerator : numerators) {
    if (2 * numerator > modulus) numerator -= modulus;
  }
  return {Matrix::from_integers(width, width, numerators, size.denominator), workspace};
}

}  // namespace robp
