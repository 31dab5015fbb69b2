// Results as immutable Python classes, with a repr and pickles.
#pragma once

#include "robp/error.hpp"
#include "values.hpp"

namespace robp::python {

inline constexpr int kPickleVersion = 1;

/// The fields in a state of (version, fields).
inline py::list pickled_fields(const py::tuple& state) {
  if (int_of(state[0], "version") != kPickleVersion)
    throw InputError("this pickle comes from a later version of robp");
  return items_of(state[1], "pickle");
}

template <class Value>
void load(py::handle item, Value& value) {
  value = item.cast<Value>();
}

inline void load(py::handle item, Rational& number) { number = rational_of(item, "pickle"); }

inline void load(py::handle item, Interval& block) {
  std::tie(block.from, block.to) = item.cast<std::pair<int, int>>();
}

inline void load(py::handle item, Bracket& bracket) {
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
        Result result;
        const py::list items = pickled_fields(state);
        std::size_t next = 0;
        std::apply([&](auto&... field) { (load(items[next++], field), ...); }, fields(result));
        return result;
      }));
  return type;
}

}  // namespace robp::python
