// What the measures and the profile return.
#include "module.hpp"
#include "result_class.hpp"
#include "robp/profile.hpp"

namespace robp::python {

void bind_results(py::module_& module) {
  result_class<WeightMeasure>(module, "WeightMeasure", {"eps", "y"},
                              [](auto& r) { return std::tie(r.eps, r.y); })
      .def_readonly("eps", &WeightMeasure::eps)
      .def_readonly("y", &WeightMeasure::y);
  result_class<SvMeasure>(module, "SvMeasure", {"eps", "x", "y"},
                          [](auto& r) { return std::tie(r.eps, r.witness.x, r.witness.y); })
      .def_readonly("eps", &SvMeasure::eps)
      .def_property_readonly("x", [](const SvMeasure& found) { return found.witness.x; })
      .def_property_readonly("y", [](const SvMeasure& found) { return found.witness.y; });
  result_class<ErrorCurve>(module, "ErrorCurve", {"skipped", "gamma", "worst_block", "errors"},
                           [](auto& r) {
                             return std::tie(r.skipped, r.base_error, r.worst_block, r.gamma,
                                             r.errors, r.errors_below, r.paper_bounds,
                                             r.table_bounds);
                           })
      .def_readonly("skipped", &ErrorCurve::skipped)
      .def_readonly("base_error", &ErrorCurve::base_error)
      .def_readonly("worst_block", &ErrorCurve::worst_block)
      .def_readonly("gamma", &ErrorCurve::gamma)
      .def_readonly("errors", &ErrorCurve::errors)
      .def_readonly("errors_below", &ErrorCurve::errors_below)
      .def_readonly("paper_bounds", &ErrorCurve::paper_bounds)
      .def_readonly("table_bounds", &ErrorCurve::table_bounds);
  result_class<Profile>(module, "Profile", {"norm", "sv", "weight"},
                        [](auto& r) { return std::tie(r.norm, r.sv, r.weight, r.weight_bound); })
      .def_readonly("norm", &Profile::norm)
      .def_readonly("sv", &Profile::sv)
      .def_readonly("weight", &Profile::weight)
      .def_readonly("weight_bound", &Profile::weight_bound)
      .def_property_readonly("gamma", [](const Profile& found) { return found.leading().gamma; })
      .def_property_readonly("worst_block",
                             [](const Profile& found) { return found.leading().worst_block; });
}

}  // namespace robp::python
