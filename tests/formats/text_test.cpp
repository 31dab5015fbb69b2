#include "bdd.hpp"
#include "json.hpp"
#include "matrix_text.hpp"
#include "program_file.hpp"
#include "robp/error.hpp"
#include "robp/formats.hpp"
#include "support.hpp"
#include "text_file.hpp"

namespace robp {

TEST_CASE("a matrix reads the same however it was saved") {
  const Matrix expected = Matrix::from_rows({{fraction(1, 4), fraction(3, 4)}, {1, 0}});
  for (const char* text :
       {"0.25 0.75\n1 0\n", ",0,1\n0,0.25,0.75\n1,1,0\n", "```csv\n0.25,0.75\n1,0\n```",
        "\357\273\2770.25,0.75\r\n\r\n1,0\r\n", "# numpy\n2.5e-01 7.5e-01\n1.0e+00 0.0e+00",
        "My matrix\n1/4;3/4\n1;0", "a\tb\n.25\t.75\n1\t0\n", "% octave\n 0.25 0.75\n 1 0",
        "[[0.25, \"3/4\"], [1, 0]]", R"({"matrix": [[0.25, 0.75], [1, 0]]})",
        "\"0.25\",\"0.75\"\r\"1\",\"0\"\r"}) {
    INFO(text);
    CHECK(parse_matrix(decode_text(text)) == expected);
  }
  std::string utf16 = "\xFF\xFE";
  for (const char c : std::string("0.25\t0.75\r\n1\t0\r\n")) utf16 += {c, '\0'};
  CHECK(parse_matrix(decode_text(utf16)) == expected);
}

TEST_CASE("a bad matrix is refused with its place") {
  CHECK(contains(refusal([] { parse_matrix("1 2\n3\n"); }), "line 2"));
  CHECK(contains(refusal([] { parse_matrix("1 2\n3 nan\n"); }), "line 2"));
  CHECK(contains(refusal([] { parse_matrix("[[1, 2], [3, \"1/0\"]]"); }), "line 1, column 15"));
  CHECK(contains(refusal([] { parse_matrix(",0.5\n0.5,0.5\n"); }), "line 1, column 1"));
  CHECK(contains(refusal([] { parse_matrix("#DIV/0!,1\n0,1\n"); }), "line 1, column 1"));
  CHECK_THROWS_AS(parse_matrix(""), InputError);
  CHECK_THROWS_AS(parse_json(std::string(1000, '[') + std::string(1000, ']')), InputError);
}

TEST_CASE("programs and bases survive a round trip") {
  property(30, [](const testing::Case& c) {
    RC_ASSERT(parse_program(format_program(c.program), std::nullopt) == c.program);
    const Json json = parse_json(format_base(c.base));
    RC_ASSERT(JsonView(json).base(c.program) == c.base);
  });
}

TEST_CASE("a word stays one word of a shell command") {
  CHECK(shell_quote("plain.json") == "plain.json");
  CHECK(shell_quote("it's $(x)") == R"('it'\''s $(x)')");
}

}  // namespace robp
