// The measurements behind the report's figures.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "robp/rational.hpp"

namespace robp {

struct Series {
  std::string name;
  /// A bound or a reference line, as opposed to a measurement.
  bool is_bound = false;
  std::vector<std::pair<Rational, Rational>> points = {};
  /// Series of one group share a colour.
  std::optional<int> group = std::nullopt;
};

struct Panel {
  std::string title;
  std::string x_label;
  std::string y_label;
  /// The axes that are logarithmic: "", "x", "y" or "xy".
  std::string log_axes;
  std::vector<Series> series;
  /// A logarithmic y axis ends near here, so that a useless bound does not flatten the rest.
  std::optional<Rational> ceiling = std::nullopt;
};

struct Figure {
  std::string id;
  std::string title;
  std::string caption;
  std::vector<Panel> panels;
};

struct FigureOptions {
  std::uint64_t seed;
  /// Smaller sizes, for a smoke test.
  bool quick;
};

Figure error_by_level(const FigureOptions& options);
Figure error_by_length(const FigureOptions& options);
Figure seed_lengths(const FigureOptions& options);
Figure term_counts(const FigureOptions& options);
Figure workspace(const FigureOptions& options);

}  // namespace robp
