#include "report/drawing.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>

#include "arithmetic/numeric.hpp"
#include "process/subprocess.hpp"
#include "robp/error.hpp"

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

/// gnuplot gets logarithms, because an error can be far outside the range of a double.
double log_ten(const Rational& value) {
  const int exponent = floor_log(value);
  return (exponent + std::log2(Rational(value / power_of_two(exponent)).get_d())) * std::log10(2.0);
}

std::string axes_of(const Panel& panel) {
  std::string script;
  std::vector<double> heights;
  double last = 1;
  for (const Series& series : panel.series) {
    for (const auto& [x, y] : series.points) {
      if (y > 0) heights.push_back(log_ten(y));
      last = std::max(last, x.get_d());
    }
  }
  if (panel.log_axes.starts_with('x')) {
    script += "set logscale x 2\nset xtics 1, 4\n";
  } else if (panel.x_label.starts_with("level")) {
    script += fmt::format("set xtics {}\nset xrange [0:{}]\n", std::ceil(last / 10), last);
  }
  if (!panel.log_axes.ends_with('y') || heights.empty()) return script + "set yrange [0:*]\n";
  const double low = std::ceil(std::ranges::min(heights)) - 1;
  double high = std::floor(std::ranges::max(heights)) + 1;
  if (panel.ceiling) high = std::clamp(std::ceil(log_ten(*panel.ceiling)), low + 1, high);
  return script +
         fmt::format("set yrange [{:.0f}:{:.0f}]\nset ytics {:.0f}\nset format y '1e%.0f'\n", low,
                     high, std::ceil((high - low) / 8));
}

std::string style_of(const Panel& panel, int i) {
  const Series& series = panel.series[i];
  const int group = series.group.value_or(i);
  if (!series.is_bound)
    return fmt::format("linespoints pt {} ps 0.6 lc rgb '{}'", 7 + 2 * group,
                       kLineColours.at(group));
  const bool second = i > 0 && panel.series[i - 1].is_bound;
  return fmt::format("lines dt {} lc rgb '{}'", second ? "(2,4)" : "(10,5)",
                     series.group ? kLineColours.at(group) : "#333333");
}

int drawn_series(const Panel& panel) {
  return static_cast<int>(std::ranges::count_if(
      panel.series, [](const Series& series) { return !series.points.empty(); }));
}

}  // namespace

Drawing draw_panel(const Panel& panel) {
  std::string script = fmt::format(
      "set encoding utf8\nset terminal svg size 480,{} dynamic noenhanced font 'sans-serif,14' "
      "background 'white'\n"
      "set title {}\nset xlabel {}\nset ylabel {}\nset grid lc rgb '#cccccc'\nset key below "
      "vertical maxcols 1 height 0.5 Left "
      "reverse samplen 2\nset rmargin 3\n{}",
      360 + 22 * drawn_series(panel), quoted(panel.title, '\''), quoted(panel.x_label, '\''),
      quoted(panel.y_label, '\''), axes_of(panel));
  std::string plot;
  for (int i = 0; i < size_of(panel.series); ++i) {
    const Series& series = panel.series[i];
    if (series.points.empty()) continue;
    script += fmt::format("$data{} << END\n", i);
    for (const auto& [x, y] : series.points) {
      if (!panel.log_axes.ends_with('y')) {
        script += fmt::format("{} {}\n", decimal(x, 8), decimal(y, 8));
      } else if (y > 0) {
        script += fmt::format("{} {:.6f}\n", decimal(x, 8), log_ten(y));
      }
    }
    script += "END\n";
    plot += fmt::format("{} $data{} title {} with {} lw 2", plot.empty() ? "plot" : ",", i,
                        quoted(series.name, '\''), style_of(panel, i));
  }
  if (plot.empty()) {
    plot = "set label 'Every value is 0' at graph 0.5, 0.5 center\nplot [0:1] [0:1] 0 notitle lw 2";
  }
  // The user's ~/.gnuplot could restyle the plot, or send it elsewhere.
  return render({"gnuplot", "--default-settings"}, script + plot + "\n", "gnuplot-nox");
}

std::string svg_file(const Panel& panel) {
  const Drawing drawing = draw_panel(panel);
  if (!drawing.trouble.empty()) throw InputError(drawing.trouble);
  return "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n" + drawing.svg;
}

Drawing draw_dependencies(const JsonView& claims) {
  std::string graph =
      "digraph claims {\nrankdir=LR; nodesep=0.12; ranksep=0.5;\n"
      "node [shape=box, style=\"filled,rounded\", fontname=\"Helvetica\", fontsize=12];\nedge "
      "[color=\"#777777\"];\n";
  for (const JsonView& claim : claims.items()) {
    const std::string id = claim.at("id").text();
    const std::string standing = claim.at("standing").text();
    std::string label = standing;
    for (const JsonView& size : claim.at("standing_sizes").items()) label += "\\n" + size.text();
    graph += fmt::format("\"{0}\" [label=\"{0}\\n{1}\", fillcolor=\"{2}\", href=\"#{0}\"];\n", id,
                         label, colour_of(standing));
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
      {"proved", "#9fd8a8"},       {"steps", "#d3e8b5"},    {"symbolic", "#a9dde0"},
      {"exhaustive", "#c3d3f7"},   {"instance", "#f7eab0"}, {"unchecked", "#ffffff"},
      {"inconclusive", "#fbc18a"}, {"refuted", "#f59a9a"}};
  return colours.at(strength);
}

}  // namespace robp::cli
