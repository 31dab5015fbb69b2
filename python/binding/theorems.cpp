// The generator, the estimator and verify.
#include "module.hpp"
#include "names.hpp"
#include "result_class.hpp"
#include "robp/estimate.hpp"
#include "robp/verify.hpp"

namespace robp::python {
namespace {

using namespace py::literals;
using MaybeText = std::optional<std::string>;

/// It is pickled as the arguments that made it.
struct Generator {
  Wprg wprg;
  py::tuple arguments;
};

std::optional<int> optional_int(py::handle value, const std::string& place) {
  return value.is_none() ? std::nullopt : std::optional(int_of(value, place));
}

Generator make_generator(const IntArg& length, const MaybeIntArg& width, const NumberArg& eps,
                         const MaybeText& plan, const std::string& fools, const MaybeText& base,
                         const MaybeIntArg& level, bool cancelled, const BadLayersArg& bad_layers,
                         bool per_piece) {
  const bool no_promise = py::isinstance<py::str>(bad_layers) && bad_layers.equal(py::str("all"));
  const WprgOptions options{kClasses.parse(fools),
                            plan ? std::optional(kPlans.parse(*plan)) : std::nullopt,
                            base ? std::optional(kWprgBases.parse(*base)) : std::nullopt,
                            optional_int(level, "level"),
                            cancelled,
                            no_promise ? std::nullopt : optional_int(bad_layers, "bad_layers"),
                            per_piece,
                            no_promise};
  if (width.is_none() &&
      (options.fools == WprgClass::regular || options.fools == WprgClass::general))
    throw InputError("width: this class needs one");
  const Integer n = integer_of(length, "length");
  const int w = optional_int(width, "width").value_or(3);
  const Rational error = rational_of(eps, "eps");
  return {unlocked([&] { return Wprg(n, w, error, options); }),
          py::make_tuple(python_int(n), w, error, plan, fools, base, options.level, cancelled,
                         no_promise ? py::str("all") : py::cast(options.bad_layers), per_piece)};
}

/// A count of None is all the rest.
template <class Work>
auto on_slice(const Generator& generator, const IntArg& seed, const IntArg& start,
              const MaybeIntArg& count, Work work) {
  const Integer at = integer_of(seed, "seed");
  const Integer from = integer_of(start, "start");
  const Integer many =
      count.is_none() ? generator.wprg.length() - from : integer_of(count, "count");
  return unlocked([&] { return work(at, from, many); });
}

void bind_generator(py::module_& module) {
  py::class_<Generator>(module, "Wprg", py::is_final())
      .def(py::init(&make_generator), py::kw_only(), "length"_a, "width"_a = py::none(), "eps"_a,
           "plan"_a = py::none(), "fools"_a = "regular", "base"_a = py::none(),
           "level"_a = py::none(), "cancelled"_a = false, "bad_layers"_a = py::none(),
           "per_piece"_a = false)
      .def_property_readonly("length",
                             [](const Generator& g) { return python_int(g.wprg.length()); })
      .def_property_readonly("seed_bits", [](const Generator& g) { return g.wprg.seed_bits(); })
      .def(
          "weight",
          [](const Generator& g, const IntArg& seed) {
            return python_int(g.wprg.weight(integer_of(seed, "seed")));
          },
          "seed"_a)
      .def(
          "bits",
          [](const Generator& g, const IntArg& seed, const IntArg& start,
             const MaybeIntArg& count) {
            return on_slice(g, seed, start, count,
                            [&](const auto&... slice) { return g.wprg.bits(slice...); });
          },
          "seed"_a, "start"_a = 0, "count"_a = py::none())
      .def("__repr__",
           [](const Generator& g) {
             return py::str("<Wprg of {} bits from a seed of {}>")
                 .format(g.arguments[0], g.wprg.seed_bits());
           })
      .def(py::pickle(
          [](const Generator& g) { return py::make_tuple(kPickleVersion, g.arguments); },
          [](const py::tuple& state) {
            const py::list a = pickled_fields(state);
            return make_generator(py::reinterpret_borrow<IntArg>(a[0]),
                                  py::reinterpret_borrow<MaybeIntArg>(a[1]),
                                  py::reinterpret_borrow<NumberArg>(a[2]), a[3].cast<MaybeText>(),
                                  a[4].cast<std::string>(), a[5].cast<MaybeText>(),
                                  py::reinterpret_borrow<MaybeIntArg>(a[6]), a[7].cast<bool>(),
                                  py::reinterpret_borrow<BadLayersArg>(a[8]), a[9].cast<bool>());
          }));
}

/// A finding in Python's terms, for one claim or for all.
struct Verified {
  std::string id;
  std::string verdict;
  std::vector<std::string> evidence;
  std::vector<std::string> scope;
  MaybeText witness;
  std::vector<Verified> claims;
};

Verified verified_of(const Finding& found, std::string id) {
  return {std::move(id),
          to_string(found.verdict),
          found.evidence,
          found.scope,
          found.witness.empty() ? std::nullopt : MaybeText(found.witness),
          {}};
}

Verified run_verify(const Program& program, const std::vector<std::string>& claims,
                    const IntArg& level, const IntArg& seed, const std::optional<Base>& base,
                    const MaybeText& mutant, const IntArg& effort) {
  const VerifySettings settings{claims, int_of(level, "level"), seed_of(seed),
                                base,   mutant.value_or(""),    int_of(effort, "effort")};
  const VerifyReport report = unlocked([&] { return verify(program, settings); });
  Verified result = verified_of(report, "");
  for (const ClaimFinding& claim : report.claims)
    result.claims.push_back(verified_of(claim, claim.id));
  return result;
}

}  // namespace

void bind_theorems(py::module_& module) {
  bind_generator(module);
  result_class<Estimation>(module, "Estimation", {"value", "guaranteed_error", "level"},
                           [](auto& r) {
                             return std::tie(r.value, r.guaranteed_error, r.level, r.sv_error,
                                             r.degree_bits, r.base_error);
                           })
      .def_readonly("value", &Estimation::value)
      .def_readonly("guaranteed_error", &Estimation::guaranteed_error)
      .def_readonly("level", &Estimation::level)
      .def_readonly("sv_error", &Estimation::sv_error)
      .def_readonly("degree_bits", &Estimation::degree_bits)
      .def_readonly("base_error", &Estimation::base_error);
  module.def(
      "estimate",
      [](const Program& program, const NumberArg& eps) {
        return unlocked([&, error = rational_of(eps, "eps")] { return estimate(program, error); });
      },
      "program"_a, "eps"_a);
  result_class<Verified>(
      module, "Verification", {"verdict", "evidence", "scope", "witness"},
      [](auto& r) { return std::tie(r.id, r.verdict, r.evidence, r.scope, r.witness, r.claims); })
      .def_readonly("verdict", &Verified::verdict)
      .def_readonly("evidence", &Verified::evidence)
      .def_readonly("scope", &Verified::scope)
      .def_readonly("witness", &Verified::witness)
      .def_property_readonly("claims",
                             [](const Verified& all) {
                               py::dict claims;
                               for (const Verified& claim : all.claims)
                                 claims[py::str(claim.id)] = claim;
                               return claims;
                             })
      // Or `assert robp.verify(program)` would pass on any verdict.
      .def("__bool__", [](const Verified& found) { return found.verdict == "holds"; });
  module.def("verify", &run_verify, "program"_a, "claims"_a = py::tuple(), py::kw_only(),
             "level"_a = 3, "seed"_a = 1, "base"_a = py::none(), "mutant"_a = py::none(),
             "effort"_a = 1);
}

}  // namespace robp::python
