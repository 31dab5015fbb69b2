#include "robp/testing.hpp"

#include <sstream>

#include "arithmetic/difference.hpp"
#include "arithmetic/size_limits.hpp"
#include "names.hpp"
#include "programs/families.hpp"
#include "programs/shrinking.hpp"
#include "random.hpp"
#include "robp/approximation.hpp"

namespace robp::testing {

Matrix Case::expected() const {
  return approximate(program, base, level, from, to, Method::binary);
}

Case make_case(std::uint64_t seed, int max_log_length) {
  require_range("max_log_length", max_log_length, 1, 16);
  Random random(seed, "case");
  const int length = 1 << random.between(std::min(2, max_log_length), max_log_length);
  const Family family = random.pick(kFamilies.entries).second;
  const int width = std::max(least_width(family), random.between(2, 4));
  const Program program = make_program(family, length, width, seed);
  const bool whole = random.one_in(2);
  const int from = whole ? 0 : random.below(length);
  const int to = whole ? length : random.between(from + 1, length);
  return {program, make_base(program, BaseKind::noise, {seed}),
          random.between(0, std::min(4, (to - from) / 2)), from, to};
}

std::vector<Case> simpler_cases(const Case& original) {
  std::vector<Case> result;
  if (original.level > 0) --result.emplace_back(original).level;
  for (const Program& program : simplifications(original.program)) {
    const int n = program.length();
    for (const int shift : {0, original.program.length() - n}) {
      const int from = std::clamp(original.from - shift, 0, n - 1);
      const Program whole = padded(program);
      result.push_back({whole, make_base(whole, BaseKind::noise), original.level, from,
                        std::clamp(original.to - shift, from + 1, n)});
    }
  }
  if (original.to - original.from > 1) {
    --result.emplace_back(original).to;
    ++result.emplace_back(original).from;
  }
  return result;
}

std::ostream& operator<<(std::ostream& stream, const Case& shown) {
  stream << "level " << shown.level << " of " << shown.from << ".." << shown.to << ", length "
         << shown.program.length() << ", width " << shown.program.width;
  for (const Layer& layer : shown.program.layers) {
    stream << "\nlayer";
    for (const auto& [zero, one] : layer) stream << " [" << zero << ',' << one << ']';
  }
  for (const auto [from, to] : dyadic_blocks(shown.base.length())) {
    stream << "\nbase " << from << ".." << to << ' ' << shown.base.at(from, to);
  }
  return stream;
}

std::string find_mismatch(const std::function<Matrix(const Case&)>& yours, int count,
                          std::uint64_t seed) {
  require_range("the number of cases", count, 1, 1'000'000'000);
  const auto fails = [&](const Case& tried) { return yours(tried) != tried.expected(); };
  Random random(seed, "cases");
  for (int i = 0; i < count; ++i) {
    Case found = make_case(random.next());
    if (!fails(found)) continue;
    for (;;) {
      const std::vector<Case> candidates = simpler_cases(found);
      const auto simpler = std::ranges::find_if(candidates, fails);
      if (simpler == candidates.end()) break;
      found = *simpler;
    }
    std::ostringstream text;
    text << "yours (left) against the reference (right): "
         << first_difference(yours(found), found.expected()) << ", at " << found;
    return text.str();
  }
  return {};
}

}  // namespace robp::testing
