// The manual page and the shell completion, both written from the commands' own descriptions.
#include <fmt/format.h>
#include <algorithm>

#include "command.hpp"
#include "terminal.hpp"

namespace robp::cli {
namespace {

std::string roff(std::string_view text) {
  std::string result = "\\&";
  for (const char c : text) result += c == '-' ? "\\-" : c == '\\' ? "\\e" : std::string(1, c);
  return result;
}

int print_manual(const Arguments&) {
  fmt::print(
      ".TH ROBP 1 \"\" \"robp {}\"\n.SH NAME\nrobp \\- {}\n.SH SYNOPSIS\n.B robp\n.I "
      "COMMAND\n[options]\n.SH COMMANDS\n",
      ROBP_VERSION, kTagline);
  for (const Command& command : all_commands()) {
    fmt::print(".SS robp {}\n{}.\n", command.name, roff(command.summary));
    for (const Flag& flag : command.flags) {
      fmt::print(".TP\n.B {} {}\n{}\n", roff(flag.name), flag.is_positional() ? "" : flag.value,
                 roff(flag.help));
    }
    fmt::print(".PP\n.nf\n");
    for (const std::string& example : command.examples) fmt::print("{}\n", roff("$ " + example));
    fmt::print(".fi\n");
  }
  fmt::print(".SH EXIT STATUS\n{}\n", kExitCodes);
  return 0;
}

int print_completion(const Arguments&) {
  std::vector<std::string> names;
  std::string cases;
  for (const Command& command : all_commands()) {
    const std::string first = command.name.substr(0, command.name.find(' '));
    if (std::ranges::count(names, first) == 0) names.push_back(first);
    cases += fmt::format("    \"{} \"*) words=\"--help", command.name);
    for (const Flag& flag : command.flags) {
      if (!flag.is_positional()) cases += " " + flag.name;
    }
    cases += "\" ;;\n";
  }
  fmt::print(R"sh(_robp() {{
  local words="{}"
  case "${{COMP_WORDS[*]:1:COMP_CWORD-1}} " in
{}    "gen "*) words="program base" ;;
  esac
  [[ $words == --* && $2 != -* ]] || mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2")
}}
complete -o default -F _robp robp
)sh",
             joined(names, " "), cases);
  return 0;
}

}  // namespace

Command manual_command() {
  return {"manual", "Print the manual page", {}, {"robp manual > robp.1"}, print_manual};
}

Command completion_command() {
  return {"completion",
          "Print the completion script for Bash",
          {},
          {"robp completion > robp.bash"},
          print_completion};
}

}  // namespace robp::cli
