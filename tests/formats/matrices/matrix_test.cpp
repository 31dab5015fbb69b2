#include <filesystem>
#include <regex>

#include "formats/matrices/matrix_dialects.hpp"
#include "matrix_text.hpp"
#include "random.hpp"
#include "robp/error.hpp"
#include "robp/formats.hpp"
#include "support.hpp"
#include "text_file.hpp"

namespace robp {
namespace {

Matrix random_eighths(int size, Random& random) {
  std::vector<Vector> rows(size);
  for (Vector& row : rows) row = random.vector(size, random.one_in(3) ? 1 : 20);
  return (random.one_in(4) ? Rational(1) : fraction(1, 8)) * Matrix::from_rows(rows);
}

std::optional<Matrix> read_or_refused(const std::string& text) {
  try {
    return parse_matrix(text);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

/// How many entries differ, if the sizes agree.
int differing_entries(const Matrix& left, const Matrix& right) {
  if (left.rows() != right.rows()) return 1000;
  const std::vector<Integer> gaps = (left - right).numerators();
  return size_of(gaps) - static_cast<int>(std::ranges::count(gaps, 0));
}

}  // namespace

TEST_CASE("each sample file gives its matrix") {
  const std::map<std::string, std::string> expected{
      {"sum-false-pass", "3/5 2/5\n2/5 3/5"},   {"scale-before-false-pass", "3/2 3/2\n3/2 3/2"},
      {"transpose", "3/5 2/5\n3/5 2/5"},        {"julia-false-pass", "1 0\n0 1/2"},
      {"market-sparse", "0 1 0\n1 0 0\n0 0 1"}, {"octave-sparse", "0 1 0\n1 0 0\n0 0 1"}};
  int files = 0;
  for (const auto& file : std::filesystem::directory_iterator(test_data("inputs/matrices"))) {
    const std::string name = file.path().stem();
    INFO(name);
    CHECK(read_matrix(file.path()) ==
          parse_matrix(expected.contains(name) ? expected.at(name) : ".5 .5\n.5 .5"));
    ++files;
  }
  CHECK(files == 17);
}

TEST_CASE("random matrices read back from every dialect") {
  Random random(1, "dialects");
  for (int round = 0; round < 40; ++round) {
    const Matrix matrix = random_eighths(1 + round % 5, random);
    auto texts = dialects::tables(matrix);
    texts.merge(dialects::expressions(matrix));
    for (const auto& [name, text] : texts) {
      INFO(name << "\n" << text);
      CHECK(read_or_refused(text) == matrix);
    }
    for (const auto& [symmetry, whole] : {std::pair{"symmetric", matrix + matrix.transposed()},
                                          {"skew-symmetric", matrix - matrix.transposed()}}) {
      CHECK(parse_matrix(fmt::format("%%MatrixMarket matrix coordinate real {}\n", symmetry) +
                         dialects::triples(whole, true, "{0} {0} {1}\n")) == whole);
    }
  }
}

TEST_CASE("an operator or a factor around a matrix is applied or refused") {
  Random random(2, "stray");
  int applied = 0;
  for (int round = 0; round < 6; ++round) {
    const Matrix m = random_eighths(2 + round % 3, random);
    const Matrix t = m.transposed();
    const std::vector<std::tuple<const char*, const char*, std::optional<Matrix>>> strays{
        {"3*", "", 3 * m},
        {"3 * ", "", 3 * m},
        {"-", "", -1 * m},
        {"(1/3)*", "", fraction(1, 3) * m},
        {"3 *\n", "", 3 * m},
        {"", "/3", fraction(1, 3) * m},
        {"", " / 3", fraction(1, 3) * m},
        {"", " * 2^-3", fraction(1, 8) * m},
        {"", "\n/3", fraction(1, 3) * m},
        {"", "'", t},
        {"", ".T", t},
        {"", "~", t},
        {"t(", ")", t},
        {"inv(", ")", {}},
        {"", "^2", {}},
        {"", " + 1", {}},
        {"", " % 3", {}},
        {"1/", "", {}},
        {"", "!", {}},
        {"x*", "", {}},
        {"", "*x", {}},
        {"", "[1]", {}},
        {"", " *", {}}};
    for (const auto& [name, text] : dialects::expressions(m)) {
      const std::size_t start = std::regex_search(text, std::regex("^(M|%|Out)[^(]*?(=|<-) "))
                                    ? text.find_first_of("=-") + 1
                                    : 0;
      for (const auto& [before, after, value] : strays) {
        const std::string changed = text.substr(0, start) + before +
                                    text.substr(start, text.find_last_not_of(';') + 1 - start) +
                                    after;
        INFO(name << "\n" << changed);
        const std::optional<Matrix> found = read_or_refused(changed);
        CHECK((!found || found == value));
        applied += found ? 1 : 0;
      }
    }
  }
  CHECK(applied > 900);
}

TEST_CASE("a stray factor after any entry changes that entry alone, or is refused") {
  const Matrix m = fraction(1, 8) * Matrix::from_rows({{1, -3, 5}, {7, 9, -11}, {13, 15, 17}});
  auto texts = dialects::tables(m);
  texts.merge(dialects::expressions(m));
  for (const auto& [name, text] : texts) {
    // The end of each number that is an entry, in the dialects that write it as a decimal or a/8.
    const std::regex entry(R"(\d/8|\.\d*[27]5(?![\d`])(?! E))");
    for (std::sregex_iterator match(text.begin(), text.end(), entry), end; match != end; ++match) {
      for (const char* stray : {"*3", " * 3", "+1", "'", "*", "/", " - 1", "x", " %3", ")"}) {
        std::string changed = text;
        changed.insert(match->position() + match->length(), stray);
        INFO(name << "\n" << changed);
        const std::optional<Matrix> found = read_or_refused(changed);
        if (!found) continue;
        CHECK(differing_entries(*found, m) == 1);
        const Rational gap = infinity_norm(*found - m);
        CHECK(
            (std::string(stray).ends_with('1') ? gap == 1 : Rational(gap * 4).get_num() % 2 == 1));
      }
    }
  }
}

TEST_CASE("no operator anywhere in a file goes unnoticed") {
  const Matrix m = fraction(1, 8) * Matrix::from_rows({{5, -3}, {7, 9}});
  auto texts = dialects::tables(m);
  texts.merge(dialects::expressions(m));
  for (const auto& [name, text] : texts) {
    for (std::size_t place = 0; place <= text.size(); ++place) {
      for (const char* stray : {"*7", "/7", "7*", "^7"}) {
        const std::string changed = text.substr(0, place) + stray + text.substr(place);
        if (read_or_refused(changed) != m) continue;
        // The value may stay only if the text fell within a comment, a title or a label.
        const std::string before =
            text.substr(0, place).substr(text.substr(0, place).rfind('\n') + 1);
        INFO(name << "\n" << changed);
        CHECK((before.starts_with('#') || before.starts_with('%') ||
               !read_matrix_bytes(changed).notes.empty()));
      }
    }
  }
}

TEST_CASE("comments, titles and wrappers leave the value alone") {
  const Matrix expected = Matrix::from_rows({{fraction(1, 4), fraction(3, 4)}, {1, 0}});
  for (const char* text :
       {"0.25 0.75 // 1st row\n1 0 # second",
        "M = [.25 .75; 1 0]; % 2",
        "[.25 .75; 1 0] % the estimate",
        "import numpy as np\nM = np.array(\n  [[.25, .75],\n   [1, 0]]\n)",
        "Level 2\n0,25;0,75\n1;0",
        "from sympy import *\nM = Matrix([[Rational(1, 4), S(3)/4], [1, 0]])",
        "0,1\n.25,.75\n1,0",
        "{{1/4, 1}, {3/4, 0}} // Transpose // MatrixForm",
        "1/4 {{1, 3}, {4, 0}}",
        "((.25, .75), (1, 0))",
        "cbind(c(1, 4), c(3, 0)) / 4",
        "Transpose[{{1/4, 1}, {3/4, 0}}]",
        "[1 3; 4 0]//4",
        "a .25 .75\nb 1 0",
        "2×2 SparseMatrixCSC{Float64, Int64} with 3 stored entries:\n 0.25 0.75\n 1.0 ⋅",
        "[1 3 ...\n; 4 0]./4",
        "[['1/4' '3/4']\n ['1' '0']]",
        "[[.25 .75]; [1 0]]",
        "[2^-2 1 - 1/4; 1 -0]",
        "**Result**\n.25 .75\n1 0"}) {
    INFO(text);
    CHECK(read_or_refused(text) == expected);
  }
  const std::string header = "{'descr': '>i2', 'fortran_order': True, 'shape': (2, 2), }\n";
  CHECK(parse_matrix(std::string("\x93NUMPY\1\0", 8) + static_cast<char>(header.size()) + '\0' +
                     header + std::string("\0\1\0\2\xff\xfd\1\0", 8)) ==
        Matrix::from_rows({{1, -3}, {2, 256}}));
}

TEST_CASE("what may change the value is refused, with its place") {
  for (const auto& [text, message] : std::vector<std::pair<const char*, const char*>>{
           {"M = [1 1; 1 1]\nM = M/2", "line 2, column 1"},
           {"[1 1; 1 1] * [1 0; 0 1]", "differs between"},
           {"np.array([[.5, 1], [1, 0]], dtype=int)", "would round"},
           {"np.array([[1, 1], [1, 1]]) // 2", "rounds down"},
           {"2*M = [1 1; 1 1]", "only a name"},
           {"[[1,2] [3,4]]", "columns"},
           {"[[1 -1, 2], [3, 4]]", "a sum or"},
           {",a,b\nb,1,0\na,0,1", "different orders"},
           {",0,1\n1,1,0\n0,0,1", "out of order"},
           {"Scale factor 1/2\n1 1\n1 1", "may change"},
           {"[[1, ..., 1], [1, 1]]", "left out"},
           {"3×3 Matrix{Int64}:\n1 0\n0 1", "not that of"},
           {"{{1, 0}, {0, 2}} // Inverse", "column 21"},
           {R"({"matrix": [[1]], "scale": 2})", "may change"},
           {"[2^99999999]", "million digits"},
           {"%%MatrixMarket matrix coordinate real general\n999999999 999999999 1\n1 1 1",
            "1 to 4096"},
           {"%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n2 1 1\n1 2 1", "twice"},
           {"%%MatrixMarket matrix coordinate complex general\n1 1 1\n1 1 1 1", "expected one of"},
           {"%%MatrixMarket matrix array real general\n1 1\n1\n2", "after the last"}}) {
    INFO(text);
    const std::string given = text;
    CHECK(contains(refusal([&] { parse_matrix(given); }), message));
  }
}

}  // namespace robp
