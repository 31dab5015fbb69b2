#include <algorithm>

#include "arithmetic/numeric.hpp"
#include "bases/synthetic.hpp"
#include "estimator/counted_product.hpp"
#include "estimator/rotation_product.hpp"
#include "measures/error_schedule.hpp"
#include "measures/weight_form.hpp"
#include "names.hpp"
#include "programs/transitions.hpp"
#include "wprg/inw_mean.hpp"

namespace robp {

Base make_base(const Program& program, BaseKind kind, const BaseOptions& options) {
  validate(program);
  if (!is_power_of_two(program.length())) return make_base(padded(program), kind, options);
  if (options.gamma <= 0)
    throw InputError("gamma is " + decimal(options.gamma, 6) + ", but must be above 0");
  if (kind == BaseKind::extremal_sv || kind == BaseKind::derandomized ||
      kind == BaseKind::counted) {
    require_regular(program, "the base " + kBaseKinds.name(kind));
  }
  const int height = floor_log(program.layers.size());
  const Rational allowed = allowed_base_error(options.gamma, std::max(1, height));
  const auto graphs = [&] {
    return sparse_generator(1, height, options.degree_bits.value_or(default_degree_bits(height)),
                            options.seed);
  };
  switch (kind) {
    case BaseKind::exact:
      return exact_base(program);
    case BaseKind::noise:
      return noise_base(exact_base(program), options.seed);
    case BaseKind::dyadic:
      return dyadic_base(exact_base(program), options.seed);
    case BaseKind::extremal_norm:
      return extremal_norm_base(exact_base(program), options.gamma / program.length(),
                                options.seed);
    case BaseKind::extremal_weight:
      return extremal_weight_base(program, exact_base(program),
                                  allowed / paper_weight_bound(program), options.seed);
    case BaseKind::extremal_sv:
      return extremal_sv_base(exact_base(program), allowed, options.seed);
    case BaseKind::inw:
      return inw_base(program, graphs());
    case BaseKind::derandomized:
      return rotation_base(program, graphs());
    case BaseKind::counted:
      return counted_base(program, options.degree_bits.value_or(7), options.seed);
  }
  throw InputError("unknown base kind");
}

}  // namespace robp
