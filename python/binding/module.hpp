// The parts of robp._core. robp/_core.pyi documents them.
#pragma once

#include "values.hpp"

namespace robp::python {

void bind_programs(py::module_& module);
void bind_bases(py::module_& module);
void bind_results(py::module_& module);
void bind_measures(py::module_& module);
void bind_theorems(py::module_& module);

/// The names in one of the tables of names.hpp.
template <class Table>
py::tuple names_in(const Table& table) {
  py::list names;
  for (const auto& entry : table.entries) names.append(entry.first);
  return names;
}

}  // namespace robp::python
