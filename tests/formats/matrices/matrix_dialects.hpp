// Prints a matrix as each tool would. Entries are multiples of 1/8, so decimals are exact.
#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <functional>
#include <map>

#include "robp/matrix.hpp"

namespace robp::dialects {

using Spelling = std::function<std::string(const Rational&)>;

inline std::string as_fraction(const Rational& x) { return to_string(x); }
inline std::string as_decimal(const Rational& x) { return fmt::format("{:#}", x.get_d()); }
inline std::string as_exponent(const Rational& x) { return fmt::format("{:.18e}", x.get_d()); }
inline Spelling quotient(const std::string& before, const std::string& between,
                         const std::string& after) {
  return [=](const Rational& x) {
    return before + x.get_num().get_str() + between + x.get_den().get_str() + after;
  };
}

/// `row` has {0} for the row's number from 0, {1} for it from 1, and {2} for its entries.
inline std::string rows(const Matrix& m, const Spelling& spell, const char* gap, const char* row,
                        const char* between, int from = 0, int to = 1000) {
  std::vector<std::string> lines;
  for (int i = 0; i < m.rows(); ++i) {
    std::vector<std::string> cells;
    for (int j = from; j < std::min(to, m.cols()); ++j) cells.push_back(spell(m.at(i, j)));
    lines.push_back(
        fmt::format(fmt::runtime(row), i, i + 1, fmt::format("{}", fmt::join(cells, gap))));
  }
  return fmt::format("{}", fmt::join(lines, between));
}

inline std::string labels(const char* form, int from, int to) {
  std::string text;
  for (int j = from; j < to; ++j) text += fmt::format(fmt::runtime(form), j, j + 1);
  return text + "\n";
}

inline std::string triples(const Matrix& m, bool lower_only, const char* count_line) {
  std::string text;
  int count = 0;
  for (int j = 0; j < m.cols(); ++j) {
    for (int i = lower_only ? j : 0; i < m.rows(); ++i) {
      if (m.at(i, j) == 0) continue;
      text += fmt::format("{} {} {}\n", i + 1, j + 1, as_decimal(m.at(i, j)));
      ++count;
    }
  }
  return fmt::format(fmt::runtime(count_line), m.rows(), count) + text;
}

/// The forms that are expressions, by name.
inline std::map<std::string, std::string> expressions(const Matrix& m) {
  const int n = m.rows();
  const auto nested = [&](const Spelling& spell) {
    return "[" + rows(m, spell, ", ", "[{2}]", ",\n ") + "]";
  };
  const std::string braces = "{" + rows(m, as_fraction, ", ", "{{{2}}}", ", ") + "}";
  return {
      {"NumPy print", "[" + rows(m, as_decimal, "  ", "[ {2} ]", "\n ") + "]"},
      {"NumPy repr", "array(" + nested(as_exponent) + ", dtype=float32)"},
      {"NumPy 2 list",
       nested([](const Rational& x) { return "np.float64(" + as_decimal(x) + ")"; })},
      {"Fraction", nested(quotient("Fraction(", ", ", ")"))},
      {"Fraction array", "array([" + rows(m, quotient("Fraction(", ", ", ")"), " ", "[{2}]", "\n") +
                             "],\n dtype=object)"},
      {"SymPy", "Matrix(" + nested(as_fraction) + ")"},
      {"MATLAB", "M = [" + rows(m, as_decimal, " ", "{2}", "; ") + "];"},
      {"MATLAB lines", "M = [\n" + rows(m, as_fraction, ", ", "  {2}", "\n") + "\n]"},
      {"Julia show", "Rational{Int64}[" + rows(m, quotient("", "//", ""), " ", "{2}", "; ") + "]"},
      {"R source", fmt::format("M <- matrix(c({}), nrow = {}, byrow = TRUE)",
                               rows(m, as_decimal, ", ", "{2}", ",\n"), n)},
      {"R dput", fmt::format("structure(c({0}), dim = c({1}L, {1}L))",
                             rows(m.transposed(), as_decimal, ", ", "{2}", ", "), n)},
      {"Sage print", rows(m, as_fraction, "  ", "[ {2}]", "\n")},
      {"Sage source",
       fmt::format("matrix(QQ, {0}, {0}, [{1}])", n, rows(m, as_fraction, ", ", "{2}", ", "))},
      {"PARI", "%12 = [" + rows(m, as_fraction, ", ", "{2}", "; ") + "]"},
      {"PARI print",
       "%3 = \n" + rows(
                       m, [](const Rational& x) { return as_decimal(x * 10) + " E-1"; }, " ",
                       "[{2}]", "\n\n")},
      {"Mathematica", "Out[4]= " + braces},
      {"Mathematica reals",
       "{" +
           rows(
               m, [](const Rational& x) { return as_decimal(x * 100) + "`*^-2"; }, ", ", "{{{2}}}",
               ",\n") +
           "}"}};
}

/// The forms that are rows of text.
inline std::map<std::string, std::string> tables(const Matrix& m) {
  const int n = m.rows();
  const int half = (n + 1) / 2;
  std::map<std::string, std::string> texts{
      {"savetxt", rows(m, as_exponent, " ", "{2}", "\n")},
      {"pandas print", labels("   {0}", 0, n) + rows(m, as_decimal, "  ", "{0}  {2}", "\n")},
      {"pandas CSV", labels(",{0}", 0, n) + rows(m, as_decimal, ",", "{0},{2}", "\n")},
      {"pandas named index",
       "state" + labels(",{0}", 0, n) + rows(m, as_fraction, ",", "{0},{2}", "\n")},
      {"pandas named labels",
       "state" + labels(",q{0}", 0, n) + rows(m, as_decimal, ",", "q{0},{2}", "\n")},
      {"Markdown", "|  |" + labels(" {0} |", 0, n) + "|--:|" + labels(":---|", 0, n) +
                       rows(m, as_decimal, " | ", "| {0} | {2} |", "\n")},
      {"MATLAB display",
       "M =\n\n   1.0e-03 *\n\n" + rows(1000 * m, as_decimal, "   ", "   {2}", "\n")},
      {"Julia display", fmt::format("{0}×{0} Matrix{{Rational{{Int64}}}}:\n", n) +
                            rows(m, quotient("", "//", ""), "  ", " {2}", "\n")},
      {"R print", labels(" [,{1}]", 0, n) + rows(m, as_decimal, " ", "[{1},] {2}", "\n")},
      {"R write.table", labels(" \"V{1}\"", 0, n) + rows(m, as_decimal, " ", "\"{1}\" {2}", "\n")},
      {"R write.csv",
       "\"\"" + labels(",\"V{1}\"", 0, n) + rows(m, as_decimal, ",", "\"{1}\",{2}", "\n")},
      {"Mathematica form", "Out[2]//MatrixForm=\n" + rows(m, as_fraction, "   ", "{2}", "\n")},
      {"Octave save",
       fmt::format("# Created by Octave\n# name: M\n# type: matrix\n# rows: {0}\n# columns: {0}\n",
                   n) +
           rows(m, as_decimal, " ", " {2}", "\n")},
      {"Octave sparse",
       triples(m, false,
               "# name: M\n# type: sparse matrix\n# nnz: {1}\n# rows: {0}\n# columns: {0}\n")},
      {"Market array", fmt::format("%%MatrixMarket matrix array real general\n%\n{0} {0}\n", n) +
                           rows(m.transposed(), as_exponent, "\n", "{2}", "\n")},
      {"Market coordinate",
       triples(m, false, "%%MatrixMarket matrix coordinate real general\n{0} {0} {1}\n")}};
  if (n == 1) return texts;
  texts["pandas print, named index"] =
      labels("   {0}", 0, n) + "state\n" + rows(m, as_decimal, "  ", "{0}  {2}", "\n");
  if (n == 2) return texts;
  texts["Octave blocks"] =
      fmt::format("M =\n Columns 1 through {}:\n{}\n Columns {} through {}:\n{}", half,
                  rows(m, as_decimal, " ", "{2}", "\n", 0, half), half + 1, n,
                  rows(m, as_decimal, " ", "{2}", "\n", half));
  texts["R blocks"] =
      labels(" [,{1}]", 0, half) + rows(m, as_decimal, " ", "[{1},] {2}", "\n", 0, half) + "\n" +
      labels(" [,{1}]", half, n) + rows(m, as_decimal, " ", "[{1},] {2}", "\n", half);
  return texts;
}

}  // namespace robp::dialects
