// Python's values as robp's, and back. A value that does not fit throws InputError with its place.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <algorithm>
#include <string>
#include <vector>

#include "robp/base.hpp"
#include "robp/measures.hpp"

namespace robp::python {

namespace py = pybind11;

template <std::size_t Size>
struct TypeName {
  // NOLINTNEXTLINE(google-explicit-constructor)
  constexpr TypeName(const char (&name)[Size]) { std::copy_n(name, Size, text); }
  char text[Size]{};
};

/// Any object, which help() shows under this name. The functions below check it.
template <TypeName Name>
struct Given : py::object {
  using py::object::object;
  static bool check_(py::handle) { return true; }  // NOLINT(readability-identifier-naming)
};

using IntArg = Given<"int">;
using MaybeIntArg = Given<"int | None">;
using BadLayersArg = Given<"int | str | None">;
using NumberArg = Given<"Fraction | float | str">;
using MaybeNumberArg = Given<"Fraction | float | str | None">;
using VectorArg = Given<"Iterable[Fraction | float | str]">;
using MatrixArg = Given<"Iterable[Iterable[Fraction | float | str]]">;
using PathArg = Given<"str | os.PathLike">;

/// The items of a list, a tuple, an array or any other ordered iterable but text.
py::list items_of(py::handle value, const std::string& place);
/// "place[index]".
std::string item_place(const std::string& place, std::size_t index);

int int_of(py::handle value, const std::string& place);
Integer integer_of(py::handle value, const std::string& place);
std::uint64_t seed_of(py::handle value);
/// Exact: a float gives its binary value, and text is read as typed.
Rational rational_of(py::handle value, const std::string& place);
std::optional<Rational> optional_rational(py::handle value, const std::string& place);
Vector vector_of(py::handle value, const std::string& place);
Matrix matrix_of(py::handle value, const std::string& place);
/// From "0110" or from a sequence of bits.
std::vector<bool> bits_of(py::handle value, const std::string& place);
std::string path_of(py::handle value);
/// An end of None is `length`.
Interval interval_of(py::handle start, py::handle end, int length);

py::object python_int(const Integer& value);
py::object fraction_of(const Rational& value);
py::list rows_of(const Matrix& matrix);

/// Runs work that touches no Python object, and lets other threads run meanwhile.
template <class Work>
auto unlocked(Work work) {
  const py::gil_scoped_release release;
  return work();
}

}  // namespace robp::python

// Results convert by themselves. Arguments go through the functions above, which name the place.
namespace pybind11::detail {

template <robp::python::TypeName Name>
struct handle_type_name<robp::python::Given<Name>> {
  static constexpr auto name = const_name(Name.text);
};

template <>
struct type_caster<robp::Rational> {
  static constexpr auto name = const_name("Fraction");
  static handle cast(const robp::Rational& value, return_value_policy, handle) {
    return robp::python::fraction_of(value).release();
  }
};

template <>
struct type_caster<robp::Matrix> {
  static constexpr auto name = const_name("list[list[Fraction]]");
  static handle cast(const robp::Matrix& matrix, return_value_policy, handle) {
    return robp::python::rows_of(matrix).release();
  }
};

template <>
struct type_caster<robp::Interval> {
  static constexpr auto name = const_name("tuple[int, int]");
  static handle cast(robp::Interval block, return_value_policy, handle) {
    return pybind11::make_tuple(block.from, block.to).release();
  }
};

template <>
struct type_caster<robp::Bracket> {
  static constexpr auto name = const_name("tuple[Fraction, Fraction]");
  static handle cast(const robp::Bracket& bracket, return_value_policy, handle) {
    return pybind11::make_tuple(bracket.lower, bracket.upper).release();
  }
};

}  // namespace pybind11::detail
