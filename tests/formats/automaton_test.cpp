#include "program_file.hpp"
#include "robp/formats.hpp"
#include "support.hpp"

namespace robp {

TEST_CASE("an automaton accepts what its drawing says") {
  const Program program = read_automaton(test_data("inputs/programs/multiple-of-3.dot"), 6);
  CHECK(acceptance_probability(program) == fraction(11, 32));
  CHECK(accepts(program, {false, true, false, true, false, true}));
  CHECK(!find_irregularity(program));
  for (const std::string marker : {"shape=point", "style=invis", "shape=plaintext, label=start"}) {
    for (const std::string accept : {"shape=doublecircle", "peripheries=2"}) {
      for (const std::string both : {"0,1", "1 | 0", "0\\n1"}) {
        const std::string text = "/* has a one */ digraph { b [" + accept + "]; s [" + marker +
                                 "]; s -> a; a -> a [label=0]; a -> b [label=1]; b -> b [label=\"" +
                                 both + "\"] }";
        CHECK(acceptance_probability(parse_program(text, std::nullopt, 3)) == fraction(7, 8));
      }
    }
  }
}

TEST_CASE("a faulty automaton is refused by name, and leaves the parser fit for the next") {
  const std::string start =
      "digraph { s [shape=point]; a [peripheries=2]; s -> a; a -> a [label=0]; ";
  const std::string rest = "a -> a [label=1] }";
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {"a -> b [label=\"0,1\"] }", "\"a\" has two transitions on 0"},
           {"a -> a [label=\"1/0\"] }", "has the label"},
           {"s -> b; " + rest, "second start"},
           {"", "cut short"},
           {"a -> ; }", "line 1"},
           {rest + " x", "line 1"},
           {rest + " digraph {}", "one graph"},
           {rest + " /*", "one graph"},
           {rest + " \"", "one graph"},
           {rest + " <<", "one graph"},
           {"a [peripheries=1]; " + rest, "no state accepts"}}) {
    const std::string whole = start + text;
    CHECK(contains(refusal([&] { parse_program(whole, std::nullopt, 2); }), message));
    CHECK(parse_program(start + rest, std::nullopt, 2).width == 1);
  }
  CHECK(contains(refusal([&] { parse_program(start + rest, std::nullopt); }), "--length"));
}

}  // namespace robp
