#include "values.hpp"

#include <fmt/format.h>

#include "robp/error.hpp"

namespace robp::python {
namespace {

[[noreturn]] void refuse(py::handle value, const std::string& place, const char* expected) {
  const py::object shown = py::module_::import("reprlib").attr("repr")(value);
  throw InputError(fmt::format("{}: {} is not {}", place, shown.cast<std::string>(), expected));
}

}  // namespace

/// Hexadecimal converts in linear time, and Python puts no limit on its length.
Integer integer_of(py::handle value, const std::string& place) {
  const auto digits = py::reinterpret_steal<py::object>(PyNumber_ToBase(value.ptr(), 16));
  if (digits) return Integer(digits.cast<std::string>(), 0);
  PyErr_Clear();
  refuse(value, place, "a whole number");
}

py::object python_int(const Integer& value) {
  PyObject* const result = PyLong_FromString(value.get_str(16).c_str(), nullptr, 16);
  if (result == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(result);
}

py::list items_of(py::handle value, const std::string& place) {
  // A row of numpy.matrix is again a matrix, and tolist() is the way out of that.
  auto plain = py::hasattr(value, "tolist") ? value.attr("tolist")()
                                            : py::reinterpret_borrow<py::object>(value);
  if (!py::isinstance<py::iterable>(plain) || py::isinstance<py::str>(plain) ||
      py::isinstance<py::bytes>(plain) || py::isinstance<py::anyset>(plain) ||
      py::hasattr(plain, "keys")) {
    refuse(value, place, "a list or an array");
  }
  return plain;
}

std::string item_place(const std::string& place, std::size_t index) {
  return fmt::format("{}[{}]", place, index);
}

int int_of(py::handle value, const std::string& place) {
  const Integer whole = integer_of(value, place);
  if (!whole.fits_sint_p()) throw InputError(place + ": the number is out of range");
  return static_cast<int>(whole.get_si());
}

std::uint64_t seed_of(py::handle value) {
  const Integer whole = integer_of(value, "seed");
  if (!whole.fits_ulong_p()) throw InputError("seed: it must be from 0 to 2^64 - 1");
  return whole.get_ui();
}

Rational rational_of(py::handle value, const std::string& place) {
  if (py::isinstance<py::str>(value)) {
    try {
      return parse_rational(py::str(value).cast<std::string>());
    } catch (const InputError& error) {
      throw InputError(place + ": " + error.what());
    }
  }
  if (py::hasattr(value, "denominator")) {
    return fraction(integer_of(value.attr("numerator"), place),
                    integer_of(value.attr("denominator"), place));
  }
  if (!py::hasattr(value, "as_integer_ratio")) refuse(value, place, "a rational number");
  try {
    const py::tuple ratio = value.attr("as_integer_ratio")();
    return fraction(integer_of(ratio[0], place), integer_of(ratio[1], place));
  } catch (const py::error_already_set& error) {
    if (!error.matches(PyExc_ValueError) && !error.matches(PyExc_OverflowError)) throw;
  }
  refuse(value, place, "a finite number");
}

std::optional<Rational> optional_rational(py::handle value, const std::string& place) {
  return value.is_none() ? std::nullopt : std::optional(rational_of(value, place));
}

Vector vector_of(py::handle value, const std::string& place) {
  Vector vector;
  for (const py::handle item : items_of(value, place))
    vector.push_back(rational_of(item, item_place(place, vector.size())));
  return vector;
}

Matrix matrix_of(py::handle value, const std::string& place) {
  const py::list items = items_of(value, place);
  if (items.empty()) throw InputError(place + ": the matrix has no rows");
  std::vector<Vector> rows;
  for (const py::handle item : items) {
    const std::string row = item_place(place, rows.size());
    if (rows.emplace_back(vector_of(item, row)).size() != items.size()) {
      throw InputError(
          fmt::format("{}: has {} entries, but the matrix must be square, and has {} rows", row,
                      rows.back().size(), items.size()));
    }
  }
  return Matrix::from_rows(rows);
}

std::vector<bool> bits_of(py::handle value, const std::string& place) {
  std::vector<bool> bits;
  if (py::isinstance<py::str>(value)) {
    for (const char c : std::string(py::str(value))) {
      if (c != '0' && c != '1') refuse(value, place, "a string of 0s and 1s");
      bits.push_back(c == '1');
    }
    return bits;
  }
  for (const py::handle item : items_of(value, place)) {
    bits.push_back(item.equal(py::int_(1)));
    if (!bits.back() && !item.equal(py::int_(0)))
      refuse(item, item_place(place, bits.size() - 1), "0 or 1");
  }
  return bits;
}

std::string path_of(py::handle value) {
  auto path = py::module_::import("os").attr("fsencode")(value).cast<std::string>();
  if (path.find('\0') != std::string::npos) refuse(value, "path", "a file's name");
  return path;
}

Interval interval_of(py::handle start, py::handle end, int length) {
  return {int_of(start, "start"), end.is_none() ? length : int_of(end, "end")};
}

py::object fraction_of(const Rational& value) {
  return py::module_::import("fractions")
      .attr("Fraction")(python_int(value.get_num()), python_int(value.get_den()));
}

py::list rows_of(const Matrix& matrix) {
  py::list rows;
  for (int i = 0; i < matrix.rows(); ++i) rows.append(matrix.row(i));
  return rows;
}

}  // namespace robp::python
