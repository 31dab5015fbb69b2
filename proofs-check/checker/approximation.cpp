// Statements of the form "this matrix is, or is not, an ε-approximation of M_{from..to}".
#include <algorithm>

#include "lemma.hpp"

namespace checker {
namespace {

/// If F vanishes on the indicator of each group, vᵀFv is the same after subtracting from v its
/// value at each group's ground. So the other indices decide, and there F, scaled, must be LLᵀ plus
/// a diagonally dominant rest. Both are semidefinite.
void check_factor(const Field& factor, const Rows& form) {
  const int size = static_cast<int>(form.size());
  std::vector<int> ground;
  for (const Field& item : factor.at("ground").items(size))
    ground.push_back(item.integer(0, size - 1));
  std::vector<int> kept;
  for (int i = 0; i < size; ++i) {
    Row sums(size);
    for (int j = 0; j < size; ++j) sums[ground[j]] += form[i][j];
    factor.require(ground[ground[i]] == ground[i] && sums == Row(size),
                   "the groups are not in the SV matrix's kernel");
    if (ground[i] != i) kept.push_back(i);
  }
  const int count = static_cast<int>(kept.size());
  const Row scales = factor.at("scales").row(count);
  Rows lower;
  for (const Field& row : factor.at("lower").items(count))
    lower.push_back(row.row(static_cast<int>(lower.size()) + 1));
  Row room(count);
  for (int i = 0; i < count; ++i) {
    for (int j = 0; j <= i; ++j) {
      const Number rest = scales[i] * scales[j] * form[kept[i]][kept[j]] - dot(lower[j], lower[i]);
      room[i] += j == i ? rest : Number(-abs(rest));
      if (j < i) room[j] -= abs(rest);
    }
  }
  for (int i = 0; i < count; ++i)
    factor.require(scales[i] > 0 && room[i] >= 0, "the rest is not diagonally dominant");
}

/// The block matrix F = [[ε(I−WWᵀ), Δ], [Δᵀ, ε(I−WᵀW)]] must be semidefinite.
void check_sv_bound(const Field& claim, const Rows& walk, const Rows& error, const Number& eps) {
  const int w = static_cast<int>(walk.size());
  const Rows left = times(walk, transpose(walk));
  const Rows right = times(transpose(walk), walk);
  Rows rest = zeros(2 * walk.size(), 2 * walk.size());
  for (int i = 0; i < w; ++i) {
    for (int j = 0; j < w; ++j) {
      rest[i][j] = eps * ((i == j ? 1 : 0) - left[i][j]);
      rest[w + i][w + j] = eps * ((i == j ? 1 : 0) - right[i][j]);
      rest[i][w + j] = rest[w + j][i] = error[i][j];
    }
  }
  if (claim.has("factor")) return check_factor(claim.at("factor"), rest);
  for (const Field& square : claim.at("squares").items()) {
    const Number pivot = square.at("pivot").number();
    square.require(pivot > 0, "the pivot is not positive");
    const Rows column{square.at("column").row(2 * w)};
    add(rest, -pivot, times(transpose(column), column));
  }
  claim.require(rest == zeros(rest.size(), rest.size()), "the squares do not sum to the SV matrix");
}

Number energy(const Rows& matrix, const Row& vector) {
  const Row image = times(matrix, vector);
  return dot(vector, vector) - dot(image, image);
}

std::string check_sv(const Field& claim, const std::string& rule, const Rows& walk,
                     const Rows& error, const Number& eps) {
  if (rule == "bound") {
    check_sv_bound(claim, walk, error, eps);
    return "an SV approximation";
  }
  const Row x = claim.at("x").row(static_cast<int>(walk.size()));
  const Row y = claim.at("y").row(static_cast<int>(walk.size()));
  const Number seen = abs(dot(x, times(error, y)));
  const Number left = energy(transpose(walk), x);
  const Number right = energy(walk, y);
  if (rule == "unbounded") {
    // Scaling up the vector whose D is 0 passes every ε.
    claim.require(seen > 0 && left * right == 0, "the vectors do not break every eps");
  } else {
    claim.require(seen > 0 && (rule == "least" ? 2 * seen >= eps * (left + right)
                                               : 2 * seen > eps * (left + right)),
                  "the vectors do not break the inequality");
  }
  return "an SV approximation";
}

std::string check_weight(const Field& claim, const std::string& rule, const Rows& rows,
                         const Rows& error, const Number& eps) {
  const int w = static_cast<int>(error.size());
  const Number bound = claim.at("weight_bound").number();
  claim.require(bound > 0, "W* is not positive");
  if (rule == "bound") {
    // d = scale·Σ ζ_j·a_j with |ζ_j| ≤ 1 gives |d·y| ≤ scale·W(y).
    const Rows columns = transpose(rows);
    const std::vector<Field> duals = claim.at("duals").items(w);
    for (int u = 0; u < w; ++u) {
      const Number scale = duals[u].at("scale").number();
      const Row multipliers = duals[u].at("multipliers").row(static_cast<int>(rows.size()));
      duals[u].require(scale >= 0 && scale * bound <= eps, "the scale is not within 0..eps/W*");
      for (const Number& entry : multipliers) {
        duals[u].require(abs(entry) <= 1, "a multiplier is outside -1..1");
      }
      Row sum = times(columns, multipliers);
      for (Number& entry : sum) entry *= scale;
      duals[u].require(sum == error[u], "the combination is not this row of the error");
    }
  } else {
    const Row y = claim.at("y").row(w);
    Number seen;
    for (const Number& entry : times(error, y)) seen = std::max<Number>(seen, abs(entry) * bound);
    Number weight;
    for (const Number& entry : times(rows, y)) weight += abs(entry);
    const bool breaks = rule == "least" ? seen >= eps * weight : seen > eps * weight;
    claim.require(seen > 0 && (rule == "unbounded" ? weight == 0 : breaks),
                  "the vector does not break the inequality");
  }
  return "a weight approximation (W* = " + bound.get_str() + ")";
}

/// The matrix that a statement gives outright, or by its number among the file's.
Rows given_matrix(const Field& root, const Field& claim, int width) {
  if (claim.has("matrix")) return claim.at("matrix").square(width);
  const std::vector<Field> subjects = root.at("subjects").items();
  const Field& chosen =
      subjects[claim.at("subject").integer(0, static_cast<int>(subjects.size()) - 1)];
  const Number denominator = chosen.at("denominator").number();
  if (denominator == 0) chosen.malformed("division by zero");
  const Row entries = chosen.at("numerators").row(width * width);
  Rows result = zeros(width, width);
  for (int i = 0; i < width * width; ++i) result[i / width][i % width] = entries[i] / denominator;
  return result;
}

/// A statement gives one subject and one proof, and only in ways that its version has.
void require_one_reading(const Field& root, const Field& claim) {
  if ((claim.has("subject") || claim.has("factor")) &&
      root.at("format").text() == "robp-certificate/1")
    claim.malformed(R"("subject" and "factor" need the format "robp-certificate/2")");
  if ((claim.has("subject") && (claim.has("matrix") || claim.has("level"))) ||
      (claim.has("factor") && claim.has("squares")))
    claim.malformed("it has two subjects or two proofs");
}

/// Verifies the statement, adds it to those known, and says it in words.
std::string check_statement(const Field& root, Subject& subject, const Field& claim,
                            std::vector<Statement>& known) {
  require_one_reading(root, claim);
  const int from = claim.at("from").integer(0, subject.length);
  const int to = claim.at("to").integer(from + 1, subject.length);
  const std::string rule = claim.at("rule").text();
  if (rule != "bound" && rule != "refutation" && rule != "least" && rule != "unbounded") {
    claim.at("rule").malformed("unknown rule");
  }
  const Number eps = rule == "unbounded" ? Number(0) : claim.at("eps").number();
  claim.require(eps >= 0, "eps is negative");

  const int level =
      claim.has("matrix") || claim.has("subject") ? -1 : claim.at("level").integer(0, 1024);
  Rows error =
      level < 0 ? given_matrix(root, claim, subject.width) : subject.level(from, to, level);
  const Rows walk = subject.walk(from, to);
  add(error, -1, walk);

  known.push_back({from, to, level, rule == "bound", eps, 0});
  std::string kind;
  if (const std::string notion = claim.at("notion").text(); notion == "sv") {
    claim.require(subject.is_regular(from, to), "the program is not regular");
    kind = check_sv(claim, rule, walk, error, eps);
  } else if (notion == "weight") {
    kind = check_weight(claim, rule, subject.weight_rows(from, to), error, eps);
    known.back().weight_bound = claim.at("weight_bound").number();
  } else {
    claim.at("notion").malformed(R"(expected "sv" or "weight")");
  }

  std::string text = level < 0 ? "the given matrix" : "M^(" + std::to_string(level) + ")";
  text += (rule == "bound" ? " is " : " is NOT ") + kind + " of M[" + std::to_string(from) + ".." +
          std::to_string(to) + "] ";
  if (rule == "unbounded") return text + "at any eps";
  return text + (rule == "least" ? "at any eps below " : "at eps = ") + eps.get_str();
}

}  // namespace

Proved check_approximation(const Field& root) {
  Subject subject(root);
  Proved proved{{"for the file's program of length " + std::to_string(subject.length) +
                 " and width " + std::to_string(subject.width) + ":"}};
  const std::vector<Field> claims =
      root.at("statements").items(root.at("count").integer(1, 1 << 30));
  std::vector<Statement> known;
  for (const Field& claim : claims)
    proved.lines.push_back(check_statement(root, subject, claim, known));
  Hypotheses hypotheses(subject, known);
  for (std::size_t i = 0; i < claims.size(); ++i) {
    ++(known[i].is_bound ? proved.bounds : proved.refutations);
    if (claims[i].has("gamma") && known[i].level >= 0 && claims[i].at("rule").text() != "unbounded")
      proved.lines[i + 1] += hypotheses.describe(claims[i], known[i]);
  }
  return proved;
}

}  // namespace checker
