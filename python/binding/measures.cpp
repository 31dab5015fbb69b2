#include "robp/measures.hpp"

#include "module.hpp"
#include "robp/formats.hpp"
#include "robp/profile.hpp"

namespace robp::python {
namespace {

using namespace py::literals;

/// A class whose repr lists these attributes.
template <class Result>
py::class_<Result> result_class(py::module_& module, const char* name,
                                const std::vector<const char*>& shown) {
  py::class_<Result> type(module, name, py::is_final());
  type.def("__repr__", [name, shown](py::handle self) {
    py::list parts;
    for (const char* key : shown) parts.append(py::str("{}={!r}").format(key, self.attr(key)));
    return py::str("{}({})").format(name, py::str(", ").attr("join")(parts));
  });
  return type;
}

void bind_results(py::module_& module) {
  result_class<WeightMeasure>(module, "WeightMeasure", {"eps", "y"})
      .def_readonly("eps", &WeightMeasure::eps)
      .def_readonly("y", &WeightMeasure::y);
  result_class<SvMeasure>(module, "SvMeasure", {"eps", "x", "y"})
      .def_readonly("eps", &SvMeasure::eps)
      .def_property_readonly("x", [](const SvMeasure& found) { return found.witness.x; })
      .def_property_readonly("y", [](const SvMeasure& found) { return found.witness.y; });
  result_class<ErrorCurve>(module, "ErrorCurve", {"skipped", "gamma", "worst_block", "errors"})
      .def_readonly("skipped", &ErrorCurve::skipped)
      .def_readonly("base_error", &ErrorCurve::base_error)
      .def_readonly("worst_block", &ErrorCurve::worst_block)
      .def_readonly("gamma", &ErrorCurve::gamma)
      .def_readonly("errors", &ErrorCurve::errors)
      .def_readonly("errors_below", &ErrorCurve::errors_below)
      .def_readonly("paper_bounds", &ErrorCurve::paper_bounds)
      .def_readonly("table_bounds", &ErrorCurve::table_bounds);
  result_class<Profile>(module, "Profile", {"norm", "sv", "weight"})
      .def_readonly("norm", &Profile::norm)
      .def_readonly("sv", &Profile::sv)
      .def_readonly("weight", &Profile::weight)
      .def_readonly("weight_bound", &Profile::weight_bound)
      .def_property_readonly("gamma", [](const Profile& found) { return found.leading().gamma; })
      .def_property_readonly("worst_block",
                             [](const Profile& found) { return found.leading().worst_block; });
}

/// The interval may reach into the padding, as a base's blocks do.
WeightMeasure weight_measure(const Program& program, py::handle approximation, py::handle start,
                             py::handle end, py::handle weight_bound) {
  const Matrix matrix = matrix_of(approximation, "approximation");
  const Interval part = interval_of(start, end, program.length());
  const std::optional<Rational> bound = optional_rational(weight_bound, "weight_bound");
  return unlocked(
      [&] { return measure_weight(padded(program), part.from, part.to, matrix, bound); });
}

SvMeasure sv_measure(py::handle walk, py::handle approximation, py::handle precision_bits) {
  const Matrix exact = matrix_of(walk, "walk");
  const Matrix matrix = matrix_of(approximation, "approximation");
  const int bits = int_of(precision_bits, "precision_bits");
  return unlocked([&] { return measure_sv(exact, matrix, bits); });
}

Profile profile_of(const Program& program, const Base& base, py::handle level, bool sv,
                   bool in_weight, py::handle weight_bound) {
  const int k = int_of(level, "level");
  const ProfileOptions options{sv, in_weight, optional_rational(weight_bound, "weight_bound")};
  return unlocked([&] { return profile(program, base, k, options); });
}

}  // namespace

void bind_measures(py::module_& module) {
  bind_results(module);
  module.def(
      "read_matrix",
      [](py::handle path) {
        return unlocked([name = path_of(path)] { return read_matrix(name); });
      },
      "path"_a);
  module.def(
      "infinity_norm", [](py::handle matrix) { return infinity_norm(matrix_of(matrix, "matrix")); },
      "matrix"_a);
  module.def(
      "weight",
      [](const Program& program, py::handle y, py::handle start, py::handle end) {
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
