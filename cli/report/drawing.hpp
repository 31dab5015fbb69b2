// Figures by gnuplot and the dependency graph by Graphviz, as SVG elements.
#pragma once

#include "json.hpp"
#include "reproduce/figures.hpp"

namespace robp::cli {

struct Drawing {
  std::string svg;
  /// Why there is no picture.
  std::string trouble;
};

Drawing draw_panel(const Panel& panel);

/// The panel as a file of its own. Throws InputError if gnuplot is missing or fails.
std::string svg_file(const Panel& panel);

/// `claims` is that list of results.json.
Drawing draw_dependencies(const JsonView& claims);

/// The columns are panel, series, x and y.
std::string csv_of(const Figure& figure);

std::string colour_of(const std::string& strength);

}  // namespace robp::cli
