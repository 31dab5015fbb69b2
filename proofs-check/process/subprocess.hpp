// A child process that cannot hang or kill its parent: every wait has a deadline, its output has a
// cap, and its whole process group ends with this object.
#pragma once

#include <sys/types.h>

#include <chrono>
#include <optional>
#include <string>
#include <vector>

namespace robp {

class Subprocess {
 public:
  enum class Status { done, timed_out, ended, flooded };
  struct Reply {
    Status status;
    std::string text;
  };

  /// Runs the command directly, with no shell. Throws InputError if it cannot be started.
  /// Each of `defaults` is NAME=VALUE, and joins the environment unless that sets NAME.
  explicit Subprocess(const std::vector<std::string>& command,
                      std::vector<std::string> defaults = {});
  Subprocess(const Subprocess&) = delete;
  Subprocess& operator=(const Subprocess&) = delete;
  ~Subprocess();

  /// Writes the request and reads one line that is not blank.
  Reply exchange(std::string_view request, double seconds);
  /// Writes the input, closes it, and reads all the output. `done` means that it exited with 0.
  Reply communicate(std::string_view input, double seconds);

  /// Ends the child and says how it ended, with the last of its standard error.
  std::string post_mortem();

 private:
  using Clock = std::chrono::steady_clock;

  Status pump(std::string_view input, bool until_end, Clock::time_point deadline);
  /// Waits a moment for the child to exit on its own.
  bool has_exited();
  void stop();

  pid_t pid_ = -1;
  int input_ = -1;
  int output_ = -1;
  int errors_ = -1;
  std::string received_;
  std::string error_tail_;
  std::optional<int> wait_status_;
};

}  // namespace robp
