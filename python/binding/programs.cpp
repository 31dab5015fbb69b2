#include <fmt/format.h>
#include <pybind11/operators.h>

#include "module.hpp"
#include "names.hpp"
#include "robp/formats.hpp"

namespace robp::python {
namespace {

using namespace py::literals;

Layer layer_of(py::handle value, const std::string& place) {
  Layer layer;
  for (const py::handle item : items_of(value, place)) {
    const std::string state = item_place(place, layer.size());
    const py::list next = items_of(item, state);
    if (next.size() != 2)
      throw InputError(state + ": a state has two successors, one for each bit");
    layer.push_back({int_of(next[0], state + "[0]"), int_of(next[1], state + "[1]")});
  }
  return layer;
}

Program program_from(py::handle layers, py::handle start, py::handle accept) {
  Program program;
  for (const py::handle layer : items_of(layers, "layers"))
    program.layers.push_back(layer_of(layer, item_place("layers", program.layers.size())));
  if (!program.layers.empty()) program.width = static_cast<int>(program.layers[0].size());
  program.start = int_of(start, "start");
  const py::object states = py::isinstance<py::anyset>(accept)
                                ? py::module_::import("builtins").attr("sorted")(accept)
                                : py::object(items_of(accept, "accept"));
  for (const py::handle state : states) program.accept.push_back(int_of(state, "accept"));
  validate(program);
  return program;
}

Program program_in_file(const PathArg& path, const MaybeIntArg& root, const MaybeIntArg& length) {
  const std::string name = path_of(path);
  if (!length.is_none()) {
    if (!root.is_none())
      throw InputError("root belongs to a DDDMP file, and length to an automaton");
    // Graphviz's parser has global state, which the interpreter's lock guards.
    return read_automaton(name, int_of(length, "length"));
  }
  const auto index = root.is_none() ? std::nullopt : std::optional(int_of(root, "root"));
  return unlocked([&] { return read_program(name, index); });
}

py::tuple program_state(const Program& program) {
  return py::make_tuple(program.layers, program.start, program.accept);
}

}  // namespace

void bind_programs(py::module_& module) {
  const py::call_guard<py::gil_scoped_release> unlock;
  py::class_<Program>(module, "Program", py::is_final())
      .def(py::init([](const Given<"Iterable[Iterable[tuple[int, int]]]">& layers,
                       const IntArg& start, const Given<"Iterable[int]">& accept) {
             return program_from(layers, start, accept);
           }),
           "layers"_a, "start"_a = 0, "accept"_a = py::tuple())
      .def_readonly("layers", &Program::layers)
      .def_readonly("start", &Program::start)
      .def_readonly("accept", &Program::accept)
      .def_readonly("width", &Program::width)
      .def_property_readonly("length", &Program::length)
      .def_property_readonly("is_regular",
                             [](const Program& program) { return !find_irregularity(program); })
      .def(py::self == py::self)  // NOLINT(misc-redundant-expression)
      .def("__repr__",
           [](const Program& program) {
             return py::str("Program({}, start={}, accept={})").format(*program_state(program));
           })
      .def(py::pickle(&program_state, [](const py::tuple& state) {
        return program_from(state[0], state[1], state[2]);
      }));

  module.attr("FAMILIES") = names_in(kFamilies);
  module.def(
      "make_program",
      [](const std::string& family, const IntArg& length, const IntArg& width, const IntArg& seed) {
        const int n = int_of(length, "length");
        const int w = int_of(width, "width");
        const std::uint64_t drawn = seed_of(seed);
        return unlocked([&] { return make_program(kFamilies.parse(family), n, w, drawn); });
      },
      "family"_a, "length"_a, "width"_a, "seed"_a = 1);
  module.def("read_program", &program_in_file, "path"_a, py::kw_only(), "root"_a = py::none(),
             "length"_a = py::none());
  module.def(
      "read_state_names", [](const PathArg& path) { return read_state_names(path_of(path)); },
      "path"_a);
  module.def("format_program", &format_program, "program"_a, unlock);
  module.def("format_dot", &format_dot, "program"_a, unlock);
  module.def("padded", &padded, "program"_a, unlock);
  module.def("regularized", &regularized, "program"_a, unlock);
  module.def("acceptance_probability", &acceptance_probability, "program"_a, unlock);
  module.def(
      "accepts",
      [](const Program& program, const Given<"str | Iterable[int]">& bits) {
        return accepts(program, bits_of(bits, "bits"));
      },
      "program"_a, "bits"_a);
  module.def(
      "walk_matrix",
      [](const Program& program, const IntArg& start, const MaybeIntArg& end) {
        const Interval part = interval_of(start, end, program.length());
        return unlocked([&] {
          return part.to > program.length() ? walk_matrix(padded(program), part.from, part.to)
                                            : walk_matrix(program, part.from, part.to);
        });
      },
      "program"_a, "start"_a = 0, "end"_a = py::none());
}

}  // namespace robp::python
