#include "module.hpp"

#include <cstring>

#include "robp/error.hpp"

namespace {

/// A message may quote a file that is not UTF-8.
void raise_value_error(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const robp::InputError& error) {
    const auto message = pybind11::reinterpret_steal<pybind11::object>(PyUnicode_DecodeUTF8(
        error.what(), static_cast<Py_ssize_t>(std::strlen(error.what())), "replace"));
    PyErr_SetObject(PyExc_ValueError, message.ptr());
  }
}

/// Under pickle's protocols 0 and 1, pybind11's classes would end the process.
void guard_old_pickles(const pybind11::module_& module) {
  namespace py = pybind11;
  const auto reduce = [](const py::object& self, int) {
    return py::module_::import("builtins").attr("object").attr("__reduce_ex__")(self, 2);
  };
  for (const auto& [name, member] : py::dict(module.attr("__dict__"))) {
    if (py::isinstance<py::type>(member))
      member.attr("__reduce_ex__") = py::cpp_function(reduce, py::is_method(member));
  }
}

}  // namespace

PYBIND11_MODULE(_core, module) {
  pybind11::register_local_exception_translator(raise_value_error);
  module.attr("__version__") = ROBP_VERSION;
  robp::python::bind_programs(module);
  robp::python::bind_bases(module);
  robp::python::bind_results(module);
  robp::python::bind_measures(module);
  robp::python::bind_theorems(module);
  guard_old_pickles(module);
}
