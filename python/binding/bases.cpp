#include <fmt/format.h>
#include <pybind11/operators.h>

#include <bit>
#include <map>

#include "module.hpp"
#include "names.hpp"
#include "robp/formats.hpp"

namespace robp::python {
namespace {

using namespace py::literals;

int padded_length(const Program& program) {
  return static_cast<int>(std::bit_ceil(program.layers.size()));
}

Interval block_of(py::handle key) {
  const py::list ends = items_of(key, "a block");
  if (ends.size() != 2) throw InputError("a block is a pair (start, end)");
  return {int_of(ends[0], "a block's start"), int_of(ends[1], "a block's end")};
}

Base base_from(int length, int width, py::handle blocks) {
  if (!py::hasattr(blocks, "keys"))
    throw InputError("blocks: give a dict from (start, end) to that block's matrix");
  Base base(length, width);
  for (const py::handle key : blocks.attr("keys")()) {
    const auto [from, to] = block_of(key);
    base.set(from, to, matrix_of(blocks[key], fmt::format("blocks[{}, {}]", from, to)));
  }
  for (const auto [from, to] : dyadic_blocks(length)) static_cast<void>(base.at(from, to));
  return base;
}

py::dict blocks_of(const Base& base) {
  py::dict blocks;
  for (const Interval block : dyadic_blocks(base.length()))
    blocks[py::cast(block)] = base.at(block.from, block.to);
  return blocks;
}

Base base_of_kind(const Program& program, const std::string& kind, const IntArg& seed,
                  const NumberArg& gamma, const MaybeIntArg& degree) {
  BaseOptions options{seed_of(seed), rational_of(gamma, "gamma")};
  if (!degree.is_none()) {
    const int count = int_of(degree, "degree");
    if (count < 1 || !std::has_single_bit(static_cast<unsigned>(count)))
      throw InputError(fmt::format("degree: {} is not a power of two", count));
    options.degree_bits = std::countr_zero(static_cast<unsigned>(count));
  }
  return unlocked([&] { return make_base(program, kBaseKinds.parse(kind), options); });
}

Base base_of_strings(const Program& program,
                     const Given<"Iterable[str] | Mapping[str, Fraction | float | str]">& strings) {
  const bool weighted = py::hasattr(strings, "keys");
  const py::list items = weighted || py::isinstance<py::anyset>(strings)
                             ? py::list(py::reinterpret_borrow<py::object>(strings))
                             : items_of(strings, "strings");
  std::vector<GeneratorOutput> outputs;
  for (const py::handle item : items) {
    const std::string place = item_place("strings", outputs.size());
    outputs.push_back({bits_of(item, place),
                       weighted ? rational_of(strings[item], "the weight of " + place) : 1});
  }
  return unlocked([&] { return strings_base(program, outputs); });
}

std::map<std::string, Rational> strings_in_file(const std::string& path) {
  std::map<std::string, Rational> weights;
  for (const GeneratorOutput& output : read_strings(path)) {
    std::string text;
    for (const bool bit : output.bits) text += bit ? '1' : '0';
    weights[text] += output.weight;
  }
  return weights;
}

Matrix approximation(const Program& program, const Base& base, const IntArg& level,
                     const IntArg& start, const MaybeIntArg& end, const std::string& method) {
  const int k = int_of(level, "level");
  const Interval part = interval_of(start, end, padded_length(program));
  return unlocked(
      [&] { return approximate(program, base, k, part.from, part.to, kMethods.parse(method)); });
}

}  // namespace

void bind_bases(py::module_& module) {
  py::class_<Base>(module, "Base", py::is_final())
      .def(py::init(
               [](const Program& program,
                  const Given<
                      "Mapping[tuple[int, int], Iterable[Iterable[Fraction | float | str]]]">&
                      blocks) { return base_from(padded_length(program), program.width, blocks); }),
           "program"_a, "blocks"_a)
      .def_property_readonly("length", &Base::length)
      .def_property_readonly("width", &Base::width)
      .def_property_readonly("blocks", &blocks_of)
      .def("__getitem__",
           [](const Base& base, const Given<"tuple[int, int]">& key) {
             const Interval block = block_of(key);
             return base.at(block.from, block.to);
           })
      .def(py::self == py::self)  // NOLINT(misc-redundant-expression)
      .def("__repr__",
           [](const Base& base) {
             return fmt::format("<Base of length {} and width {}>", base.length(), base.width());
           })
      .def(py::pickle(
          [](const Base& base) {
            return py::make_tuple(base.length(), base.width(), blocks_of(base));
          },
          [](const py::tuple& state) {
            return base_from(int_of(state[0], "length"), int_of(state[1], "width"), state[2]);
          }));

  module.attr("BASE_KINDS") = names_in(kBaseKinds);
  module.attr("METHODS") = names_in(kMethods);
  module.def(
      "dyadic_blocks", [](const Program& program) { return dyadic_blocks(padded_length(program)); },
      "program"_a);
  module.def("make_base", &base_of_kind, "program"_a, "kind"_a, py::kw_only(), "seed"_a = 1,
             "gamma"_a = "0.49", "degree"_a = py::none());
  module.def("strings_base", &base_of_strings, "program"_a, "strings"_a);
  module.def(
      "read_strings",
      [](const PathArg& path) {
        return unlocked([name = path_of(path)] { return strings_in_file(name); });
      },
      "path"_a);
  module.def(
      "read_base",
      [](const PathArg& path, const Program& program) {
        return unlocked([&, name = path_of(path)] { return read_base(name, program); });
      },
      "path"_a, "program"_a);
  module.def("format_base", &format_base, "base"_a, py::call_guard<py::gil_scoped_release>());
  module.def("approximate", &approximation, "program"_a, "base"_a, "level"_a, "start"_a = 0,
             "end"_a = py::none(), py::kw_only(), "method"_a = "fast");
}

}  // namespace robp::python
