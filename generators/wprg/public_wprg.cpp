// robp/wprg.hpp: from options to a plan, and from the output stream to text and bytes.
#include <fmt/format.h>

#include <ostream>

#include "arithmetic/numeric.hpp"
#include "arithmetic/size_limits.hpp"
#include "robp/error.hpp"
#include "robp/wprg.hpp"
#include "wprg/closed_plan.hpp"
#include "wprg/output_stream.hpp"
#include "wprg/paper_plan.hpp"
#include "wprg/short_plan.hpp"

namespace robp {
namespace {

PlannedWprg plan_for(const Integer& length, int width, const Rational& eps,
                     const WprgOptions& options) {
  if (length < 1 || length > Integer(1) << kMaxPlannedLog)
    throw InputError(fmt::format("the length must be from 1 to 2^{}", kMaxPlannedLog));
  const int log_length = padded_log(length);
  const ProgramClass programs = ProgramClass::of(log_length, width, options);
  const bool regular = options.fools == WprgClass::regular;
  const WprgPlan plan = options.plan.value_or(regular ? WprgPlan::paper : WprgPlan::short_seed);
  if (plan == WprgPlan::paper && !regular)
    throw InputError("the paper's plan is for regular programs");
  if (plan == WprgPlan::closed && !regular && options.fools != WprgClass::permutation)
    throw InputError("the closed plan is for regular programs and permutation programs");
  if (plan == WprgPlan::restrictions && options.fools != WprgClass::width_3)
    throw InputError("the plan with restrictions is for the class width-3");
  if (options.level && (plan == WprgPlan::paper || plan == WprgPlan::closed))
    throw InputError("only the short plan and that with restrictions take a level");
  if (options.cancelled && plan != WprgPlan::paper)
    throw InputError("only the paper's plan can use cancelled terms");
  if (options.base && options.fools != WprgClass::general)
    throw InputError("only the class of general programs has a choice of base");
  if (plan == WprgPlan::paper)
    return paper_plan(log_length, width, eps, options.cancelled).generator;
  if (plan == WprgPlan::short_seed)
    return short_plan(programs, log_length, eps, options.level,
                      options.base.value_or(WprgBase::nisan));
  if (plan == WprgPlan::restrictions) return restrictions_plan(log_length, eps, options.level);
  PlannedWprg closed = closed_plan(LogSizes::covering(log_length, programs, eps));
  require_budget(closed.plan(), programs, eps);
  return closed;
}

void require_slice(const Wprg& generator, const Integer& start, const Integer& count) {
  if (start < 0 || count < 0 || start + count > generator.length()) {
    throw InputError(fmt::format("{} bits from position {} are not within the output's {}",
                                 count.get_str(), start.get_str(), generator.length().get_str()));
  }
}

/// Gathers bits into bytes, the first bit highest.
class BytePacker {
 public:
  explicit BytePacker(std::ostream& out) : out_(out), buffer_(kBufferBits / 64 + 1) {}

  void append(const Words& words, int position, int count) {
    while (count > 0) {
      const int taken = std::min(count, kBufferBits - used_);
      add_bits(words, position, taken, buffer_, used_);
      position += taken;
      count -= taken;
      if ((used_ += taken) == kBufferBits) flush();
    }
  }

  void flush() {
    std::string bytes(8UL * words_for(used_), '\0');
    for (std::size_t i = 0; i < bytes.size() / 8; ++i) {
      Word word = std::exchange(buffer_[i], 0);
      for (int t = 0; t < 3; ++t)
        word = (word & kLowHalves[t]) << (1 << t) | (word >> (1 << t) & kLowHalves[t]);
#pragma GCC unroll 8
      for (int j = 0; j < 8; ++j) bytes[8 * i + j] = static_cast<char>(word >> 8 * j);
    }
    if (!out_.write(bytes.data(), (std::exchange(used_, 0) + 7) / 8).flush())
      throw InputError("the generator's output could not be written");
  }

 private:
  static constexpr int kBufferBits = 1 << 19;
  std::ostream& out_;
  Words buffer_;
  int used_ = 0;
};

}  // namespace

Wprg::Wprg(const Integer& length, int width, const Rational& eps, const WprgOptions& options)
    : Wprg(length, plan_for(length, width, eps, options)) {}

Wprg::Wprg(Integer length, PlannedWprg planned)
    : length_(std::move(length)), planned_(std::make_shared<PlannedWprg>(std::move(planned))) {}

int Wprg::seed_bits() const { return planned_->seed_bits(); }

Integer Wprg::weight(const Integer& seed) const {
  return planned_->term_of_seed(seed).coefficient << planned_->term_bits();
}

std::string Wprg::bits(const Integer& seed, const Integer& start, const Integer& count) const {
  require_slice(*this, start, count);
  require_memory(count.get_d(), "that many bits as text", "ask for fewer, or for packed bytes");
  std::string text;
  text.reserve(count.get_ui());
  stream_output(*planned_, seed, start, count, [&](const Words& words, int position, int taken) {
    for (int i = position; i < position + taken; ++i)
      text += static_cast<char>('0' + (words[i / 64] >> i % 64 & 1));
  });
  return text;
}

void Wprg::write_packed(std::ostream& out, const Integer& seed, const Integer& start,
                        const Integer& count) const {
  require_slice(*this, start, count);
  BytePacker packer(out);
  stream_output(*planned_, seed, start, count, [&](const Words& words, int position, int taken) {
    packer.append(words, position, taken);
  });
  packer.flush();
}

}  // namespace robp
