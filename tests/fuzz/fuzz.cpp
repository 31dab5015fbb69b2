// A libFuzzer entry for each hand-written parser, chosen by ROBP_FUZZ_TARGET. A parser may refuse
// its input, but only with its own error type.
#include <cstdlib>
#include <functional>
#include <map>

#include "bdd.hpp"
#include "checker.hpp"
#include "json.hpp"
#include "matrix_text.hpp"
#include "program_file.hpp"
#include "robp/error.hpp"
#include "robp/formats.hpp"
#include "robp/generators.hpp"
#include "strings_file.hpp"
#include "text_file.hpp"

namespace {

using robp::decode_text;

void read_back(const robp::Program& program) {
  robp::validate(program);
  if (robp::parse_program(robp::format_program(program), std::nullopt) != program) std::abort();
}

const std::map<std::string, std::function<void(const std::string&)>> kTargets{
    {"rational",
     [](const std::string& text) {
       const robp::Rational value = robp::parse_rational(text);
       if (text.find_first_of("eE^") == std::string::npos &&
           robp::parse_rational(robp::to_string(value)) != value)
         std::abort();
     }},
    {"matrix",
     [](const std::string& text) {
       robp::read_matrix_bytes(text, text.size() % 2 == 0 ? std::vector<std::string>{}
                                                          : std::vector<std::string>{"a", "1"});
     }},
    {"dddmp",
     [](const std::string& text) { read_back(robp::program_of(robp::parse_dddmp(text, 0))); }},
    {"dot",
     [](const std::string& text) {
       read_back(robp::parse_automaton(decode_text(text), 3).program);
     }},
    {"buddy",
     [](const std::string& text) {
       read_back(robp::program_of(robp::parse_buddy(decode_text(text))));
     }},
    {"json",
     [](const std::string& text) {
       const robp::Json json = robp::parse_json(decode_text(text));
       const robp::JsonView view(json);
       if (!view.has("blocks")) return read_back(view.program());
       static_cast<void>(view.base(robp::make_program(robp::Family::uniform, 4, 2, 1)));
     }},
    {"strings",
     [](const std::string& text) {
       robp::strings_base(robp::make_program(robp::Family::uniform, 3, 2, 1),
                          robp::parse_strings(text));
     }},
    {"certificate", [](const std::string& text) { checker::check(text); }}};

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const char* const name = std::getenv("ROBP_FUZZ_TARGET");
  try {
    kTargets.at(name == nullptr ? "json" : name)(std::string(data, data + size));
  } catch (const robp::InputError&) {
  } catch (const checker::Malformed&) {
  } catch (const checker::Rejected&) {
  }
  return 0;
}
