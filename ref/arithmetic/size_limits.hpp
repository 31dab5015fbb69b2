// The stated limits, and refusal of work that cannot finish. These estimates decide only whether
// to start, never a verdict, so they may be floating point.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace robp {

inline constexpr int kMaxLength = 1 << 22;
inline constexpr int kMaxWidth = 4096;
inline constexpr int kMaxLevel = 1024;
inline constexpr int kMaxExponent = 1'000'000;
inline constexpr int kMaxNesting = 64;
inline constexpr std::size_t kMaxFileBytes = std::size_t{1} << 30;
/// Elementary steps: about an hour of one core.
inline constexpr double kMaxSteps = 2e11;

/// Throws InputError unless least ≤ value ≤ most.
void require_range(std::string_view name, long value, long least, long most);

/// Throws InputError if this process cannot have that much memory.
void require_memory(double bytes, std::string_view work, std::string_view advice);

/// The least memory limit of the control groups that the file `membership` lists, as a Slurm job or
/// a systemd slice sets it; infinity if there is none.
double control_group_bytes(const std::string& membership, const std::string& mount);

/// Throws InputError above kMaxSteps.
void require_steps(double steps, std::string_view work, std::string_view advice);

/// The memory that a square matrix takes when its numerators have that many bits.
double matrix_bytes(int width, double bits);

}  // namespace robp
