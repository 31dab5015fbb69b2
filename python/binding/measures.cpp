#include "robp/measures.hpp"

#include "module.hpp"
#include "robp/formats.hpp"
#include "robp/profile.hpp"

namespace robp::python {
namespace {

using namespace py::literals;

/// The interval may reach into the padding, as a base's blocks do.
WeightMeasure weight_measure(const Program& program, const MatrixArg& approximation,
                             const IntArg& start, const MaybeIntArg& end,
                             const MaybeNumberArg& weight_bound) {
  const Matrix matrix = matrix_of(approximation, "approximation");
  const Interval part = interval_of(start, end, program.length());
  const std::optional<Rational> bound = optional_rational(weight_bound, "weight_bound");
  return unlocked(
      [&] { return measure_weight(padded(program), part.from, part.to, matrix, bound); });
}

SvMeasure sv_measure(const MatrixArg& walk, const MatrixArg& approximation,
                     const IntArg& precision_bits) {
  const Matrix exact = matrix_of(walk, "walk");
  const Matrix matrix = matrix_of(approximation, "approximation");
  const int bits = int_of(precision_bits, "precision_bits");
  return unlocked([&] { return measure_sv(exact, matrix, bits); });
}

Profile profile_of(const Program& program, const Base& base, const IntArg& level, bool sv,
                   bool in_weight, const MaybeNumberArg& weight_bound) {
  const int k = int_of(level, "level");
  const ProfileOptions options{sv, in_weight, optional_rational(weight_bound, "weight_bound")};
  return unlocked([&] { return profile(program, base, k, options); });
}

}  // namespace

void bind_measures(py::module_& module) {
  module.def(
      "read_matrix",
      [](const PathArg& path, const std::vector<std::string>& states) {
        return unlocked([&, name = path_of(path)] { return read_matrix_over(name, states); });
      },
      "path"_a, py::kw_only(), "states"_a = py::tuple());
  module.def(
      "infinity_norm",
      [](const MatrixArg& matrix) { return infinity_norm(matrix_of(matrix, "matrix")); },
      "matrix"_a);
  module.def(
      "weight",
      [](const Program& program, const VectorArg& y, const IntArg& start, const MaybeIntArg& end) {
        const Vector vector = vector_of(y, "y");
        const Interval part = interval_of(start, end, program.length());
        return unlocked([&] { return weight(padded(program), part.from, part.to, vector); });
      },
      "program"_a, "y"_a, "start"_a = 0, "end"_a = py::none());
  module.def("measure_weight", &weight_measure, "program"_a, "approximation"_a, "start"_a = 0,
             "end"_a = py::none(), py::kw_only(), "weight_bound"_a = py::none());
  module.def("measure_sv", &sv_measure, "walk"_a, "approximation"_a, py::kw_only(),
             "precision_bits"_a = 30);
  module.def("profile", &profile_of, "program"_a, "base"_a, "level"_a = 4, py::kw_only(),
             "sv"_a = true, "weight"_a = true, "weight_bound"_a = py::none());
}

}  // namespace robp::python
