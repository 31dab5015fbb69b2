// Parses the command line, runs one command, and turns every failure into a message and an exit
// code.
#include <CLI/CLI.hpp>
#include <cstdio>
#include <iostream>

#include <csignal>
#include "command.hpp"
#include "robp/error.hpp"
#include "terminal.hpp"
#include "text_file.hpp"
#include "verify/parallel.hpp"

namespace robp::cli {
namespace {

/// Values stay text here. CLI11 would read "010" as 8.
void add_flag(CLI::App& app, const Flag& flag) {
  if (flag.value.empty() && !flag.is_positional()) {
    app.add_flag(flag.name)->description(flag.help)->disable_flag_override();
    return;
  }
  CLI::Option* option = app.add_option(flag.name)
                            ->description(flag.help)
                            ->type_name(flag.value)
                            ->required(flag.required);
  if (!flag.bare.empty()) option->expected(0, 1);
  if (!flag.repeats) return;
  option->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  if (flag.is_positional()) option->expected(1, -1)->allow_extra_args();
}

CLI::App* add_command(CLI::App& app, const Command& command) {
  CLI::App* parent = &app;
  const std::size_t space = command.name.find(' ');
  if (space != std::string::npos) parent = app.get_subcommand(command.name.substr(0, space));
  CLI::App* child = parent->add_subcommand(command.name.substr(space + 1), command.summary);
  for (const Flag& flag : command.flags) add_flag(*child, flag);
  std::string footer = "Examples:";
  for (const std::string& example : command.examples) footer += "\n  " + example;
  return child->footer(footer);
}

void require_command(const CLI::App& app, const std::string& name) {
  std::vector<std::string> names;
  for (const CLI::App* command : app.get_subcommands({})) names.push_back(command->get_name());
  if (std::ranges::count(names, name) == 0)
    throw InputError("unknown command \"" + excerpt(name) + "\"; choose from " + joined(names));
}

int run(int argc, char** argv) {
  CLI::App app(std::string("robp: ") + kTagline, "robp");
  app.set_version_flag("--version", "robp " ROBP_VERSION);
  app.require_subcommand(0, 1);
  app.footer(std::string("Start with `robp verify`. `robp COMMAND --help` shows examples.\n") +
             kExitCodes);
  const std::vector<Command> commands = all_commands();
  std::vector<CLI::App*> parsers;
  for (const Command& command : commands) {
    if (command.name == "gen program") {
      app.add_subcommand("gen", "Write a program or a base")->require_subcommand(1)->footer("");
    }
    parsers.push_back(add_command(app, command));
  }
  if (argc > 1 && argv[1][0] != '-') require_command(app, argv[1]);
  // What follows "--" is another program's command line, whatever it looks like.
  char** const end = argv + argc;
  char** const rest = argc > 1 && std::string_view(argv[1]) == "crosscheck"
                          ? std::find(argv, end, std::string_view("--"))
                          : end;
  try {
    app.parse(static_cast<int>(rest - argv), argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : 2;
  }
  for (std::size_t i = 0; i < commands.size(); ++i) {
    if (!parsers[i]->parsed()) continue;
    Arguments arguments;
    for (const Flag& flag : commands[i].flags) {
      if (parsers[i]->count(flag.name) == 0) continue;
      auto& values = arguments.values[flag.name] = parsers[i]->get_option(flag.name)->results();
      if (!flag.bare.empty() && values.at(0).empty()) values[0] = flag.bare;
    }
    if (end - rest > 1) arguments.values["COMMAND"].assign(rest + 1, end);
    const auto threads =
        limit_threads(arguments.has("--jobs") ? arguments.integer("--jobs", 1, 1, 4096) : 0);
    return commands[i].run(arguments);
  }
  std::cerr << app.help();
  return 2;
}

}  // namespace

}  // namespace robp::cli

int main(int argc, char** argv) {
  // A write past the limit on file sizes then fails like any other.
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    const int code = robp::cli::run(argc, argv);
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0 || !std::cout.flush())
      throw robp::InputError("cannot write to standard output");
    return code;
  } catch (const robp::InputError& error) {
    std::cerr << "robp: " << error.what() << '\n';
    return 2;
  } catch (const std::bad_alloc&) {
    std::cerr << "robp: out of memory; try a smaller size\n";
    return 3;
  } catch (const std::exception& error) {
    // fmt throws when a write fails.
    if (std::ferror(stdout) != 0 || std::ferror(stderr) != 0) {
      std::cerr << "robp: cannot write its output: " << error.what() << '\n';
      return 2;
    }
    std::cerr << "robp: no verdict, because of an internal error: " << error.what() << '\n';
    return 3;
  }
}
