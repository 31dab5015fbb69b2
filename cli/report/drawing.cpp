#include "report/drawing.hpp"

#include <fmt/format.h>

#include "arithmetic/numeric.hpp"
#include "robp/error.hpp"
#include "solver/subprocess.hpp"

namespace robp::cli {
namespace {

/// Okabe and Ito's colours, which readers with colour blindness can tell apart.
constexpr std::array kLineColours{"#0072B2", "#D55E00", "#009E73", "#CC79A7"};

Drawing render(const std::vector<std::string>& command, const std::string& script,
               const char* package) {
  try {
    Subprocess tool(command);
    const Subprocess::Reply reply = tool.communicate(script, 60);
    const std::size_t start = reply.text.find("<svg");
    if (reply.status == Subprocess::Status::done && start != std::string::npos)
      return {reply.text.substr(start), {}};
    return {{}, fmt::format("{} failed: {}", command[0], tool.post_mortem())};
  } catch (const InputError&) {
    return {{},
            fmt::format("{} was not found; install the package {} to get the pictures", command[0],
                        package)};
  }
}

/// Inside these quotes a doubled quote is the only escape, in gnuplot (') and in CSV (") alike.
std::string quoted(const std::string& text, char quote) {
  std::string result(1, quote);
  for (const char c : text) result.append(c == quote ? 2 : 1, c);
  return result + quote;
}

}  // namespace

Drawing draw_panel(const Panel& panel) {
  std::string script = fmt::format(
      "set encoding utf8\nset terminal svg size 480,{} dynamic noenhanced font 'sans-serif,14' "
      "background 'white'\n"
      "set title {}\nset xlabel {}\nset ylabel {}\nset grid lc rgb '#cccccc'\nset key below "
      "vertical maxcols 1 height 0.5 Left "
      "reverse samplen 2\nset rmargin 3\n",
      360 + 22 * size_of(panel.series), quoted(panel.title, '\''), quoted(panel.x_label, '\''),
      quoted(panel.y_label, '\''));
  if (panel.log_axes.starts_with('x')) script += "set logscale x 2\nset xtics 1, 4\n";
  script += panel.log_axes.ends_with('y') ? "set logscale y 10\nset format y '%.0e'\n"
                                          : "set yrange [0:*]\n";
  std::string plot;
  for (int i = 0; i < size_of(panel.series); ++i) {
    const Series& series = panel.series[i];
    if (series.points.empty()) continue;
    script += fmt::format("$data{} << END\n", i);
    for (const auto& [x, y] : series.points)
      script += fmt::format("{} {}\n", decimal(x, 8), decimal(y, 8));
    script += "END\n";
    const std::string style = series.is_bound ? "lines dt 2 lc rgb '#333333'"
                                              : fmt::format("linespoints pt {} ps 0.6 lc rgb '{}'",
                                                            7 + 2 * i, kLineColours.at(i));
    plot += fmt::format("{} $data{} title {} with {} lw 2", plot.empty() ? "plot" : ",", i,
                        quoted(series.name, '\''), style);
  }
  if (plot.empty()) return {{}, "every value of this panel is 0"};
  return render({"gnuplot"}, script + plot + "\n", "gnuplot-nox");
}

Drawing draw_dependencies(const JsonView& claims) {
  std::string graph =
      "digraph claims {\nrankdir=LR; nodesep=0.12; ranksep=0.5;\n"
      "node [shape=box, style=\"filled,rounded\", fontname=\"Helvetica\", fontsize=12];\nedge "
      "[color=\"#777777\"];\n";
  for (const JsonView& claim : claims.items()) {
    const std::string id = claim.at("id").text();
    const std::string standing = claim.at("standing").text();
    graph += fmt::format("\"{0}\" [label=\"{0}\\n{1}\", fillcolor=\"{2}\", href=\"#{0}\"];\n", id,
                         standing, colour_of(standing));
    for (const JsonView& premise : claim.at("depends_on").items())
      graph += fmt::format("\"{}\" -> \"{}\";\n", premise.text(), id);
  }
  return render({"dot", "-Tsvg"}, graph + "}\n", "graphviz");
}

std::string csv_of(const Figure& figure) {
  std::string csv = "panel,series,x,y\n";
  for (const Panel& panel : figure.panels) {
    for (const Series& series : panel.series) {
      for (const auto& [x, y] : series.points) {
        csv += fmt::format("{},{},{},{}\n", quoted(panel.title, '"'), quoted(series.name, '"'),
                           decimal(x, 8), decimal(y, 8));
      }
    }
  }
  return csv;
}

std::string colour_of(const std::string& strength) {
  static const std::map<std::string, std::string> colours{
      {"proved", "#9fd8a8"},     {"steps", "#d3e8b5"},        {"symbolic", "#a9dde0"},
      {"exhaustive", "#c3d3f7"}, {"instance", "#f7eab0"},     {"assumed", "#d9d9d9"},
      {"unchecked", "#ffffff"},  {"inconclusive", "#fbc18a"}, {"refuted", "#f59a9a"}};
  return colours.at(strength);
}

}  // namespace robp::cli
