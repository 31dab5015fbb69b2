// What the measures and the profile return.
#include "module.hpp"
#include "robp/error.hpp"
#include "robp/profile.hpp"

namespace robp::python {
namespace {

constexpr int kPickleVersion = 1;

void load(py::handle item, std::string& text) { text = item.cast<std::string>(); }
void load(py::handle item, ErrorCurve& curve) { curve = item.cast<ErrorCurve>(); }
void load(py::handle item, Rational& number) { number = rational_of(item, "pickle"); }

void load(py::handle item, Interval& block) {
  std::tie(block.from, block.to) = item.cast<std::pair<int, int>>();
}

void load(py::handle item, Bracket& bracket) {
  const py::list ends = items_of(item, "pickle");
  load(ends[0], bracket.lower);
  load(ends[1], bracket.upper);
}

template <class Value>
void load(py::handle item, std::optional<Value>& value) {
  if (!item.is_none()) load(item, value.emplace(Value{}));
}

template <class Value>
void load(py::handle item, std::vector<Value>& values) {
  for (const py::handle entry : items_of(item, "pickle")) load(entry, values.emplace_back());
}

/// A class whose repr lists these attributes. It is pickled as a version and fields(result).
template <class Result, class Fields>
py::class_<Result> result_class(py::module_& module, const char* name,
                                const std::vector<const char*>& shown, Fields fields) {
  py::class_<Result> type(module, name, py::is_final());
  type.def("__repr__", [name, shown](const py::object& self) {
    py::list parts;
    for (const char* key : shown) parts.append(py::str("{}={!r}").format(key, self.attr(key)));
    return py::str("{}({})").format(name, py::str(", ").attr("join")(parts));
  });
  type.def(py::pickle(
      [fields](Result result) { return py::make_tuple(kPickleVersion, fields(result)); },
      [fields](const py::tuple& state) {
        if (int_of(state[0], "version") != kPickleVersion)
          throw InputError("this pickle comes from a later version of robp");
        Result result;
        const py::list items = items_of(state[1], "pickle");
        std::size_t next = 0;
        std::apply([&](auto&... field) { (load(items[next++], field), ...); }, fields(result));
        return result;
      }));
  return type;
}

}  // namespace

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
