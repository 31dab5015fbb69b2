#include "process/subprocess.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>
#include <algorithm>
#include <array>
#include <atomic>
#include <csignal>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>

#include "robp/error.hpp"
#include "text_file.hpp"

namespace robp {
namespace {

constexpr std::size_t kMaxOutputBytes = 16 << 20;
constexpr std::size_t kErrorTailBytes = 1500;

/// Children sit in process groups of their own, which Ctrl-C does not reach, so a signal that ends
/// robp ends them first.
std::array<std::atomic<pid_t>, 256> live_groups;

void end_children(int signal_number) {
  for (const auto& group : live_groups) {
    if (const pid_t pid = group; pid > 0) kill(-pid, SIGKILL);
  }
  std::signal(signal_number, SIG_DFL);
  std::raise(signal_number);
}

void install_signal_handlers() {
  std::signal(SIGPIPE, SIG_IGN);
  // If a parent left this ignored, children would vanish before their exit status is read.
  std::signal(SIGCHLD, SIG_DFL);
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    if (std::signal(number, end_children) == SIG_IGN) std::signal(number, SIG_IGN);
  }
}

void replace_group(pid_t old_value, pid_t new_value) {
  for (auto& group : live_groups) {
    if (pid_t expected = old_value; group.compare_exchange_strong(expected, new_value)) return;
  }
}

void close_once(int& descriptor) {
  if (descriptor >= 0) close(std::exchange(descriptor, -1));
}

/// Appends what is ready, and closes the descriptor at its end.
void drain(int& descriptor, std::string& text) {
  std::array<char, 1 << 16> chunk{};
  const ssize_t count = read(descriptor, chunk.data(), chunk.size());
  if (count > 0) {
    text.append(chunk.data(), count);
  } else if (count == 0 || (errno != EAGAIN && errno != EINTR)) {
    close_once(descriptor);
  }
}

std::chrono::steady_clock::time_point after(double seconds) {
  return std::chrono::steady_clock::now() +
         std::chrono::milliseconds(static_cast<long>(1000 * seconds));
}

std::vector<char*> environment_with(std::vector<std::string>& defaults) {
  std::vector<char*> entries;
  for (char** entry = environ; *entry != nullptr; ++entry) entries.push_back(*entry);
  for (std::string& setting : defaults) {
    const std::string name = setting.substr(0, setting.find('=') + 1);
    if (std::ranges::none_of(entries,
                             [&](std::string_view entry) { return entry.starts_with(name); }))
      entries.push_back(setting.data());
  }
  entries.push_back(nullptr);
  return entries;
}

}  // namespace

Subprocess::Subprocess(const std::vector<std::string>& command, std::vector<std::string> defaults) {
  static std::once_flag once;
  std::call_once(once, install_signal_handlers);
  std::array<std::array<int, 2>, 3> pipes{};
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int stream = 0; stream < 3; ++stream) {
    if (pipe2(pipes[stream].data(), O_CLOEXEC) != 0) {
      throw std::system_error(errno, std::generic_category(), "pipe");
    }
    // From here on, [0] is the child's end and [1] is ours.
    if (stream > 0) std::swap(pipes[stream][0], pipes[stream][1]);
    posix_spawn_file_actions_adddup2(&actions, pipes[stream][0], stream);
    fcntl(pipes[stream][1], F_SETFL, O_NONBLOCK);
  }
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t restored;
  sigemptyset(&restored);
  sigaddset(&restored, SIGPIPE);
  posix_spawnattr_setsigdefault(&attributes, &restored);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);
  std::vector<std::string> words = command;
  std::vector<char*> arguments(words.size() + 1);
  for (std::size_t i = 0; i < words.size(); ++i) arguments[i] = words[i].data();
  const int failure = posix_spawnp(&pid_, command.at(0).c_str(), &actions, &attributes,
                                   arguments.data(), environment_with(defaults).data());
  posix_spawn_file_actions_destroy(&actions);
  posix_spawnattr_destroy(&attributes);
  for (auto& ends : pipes) {
    close(ends[0]);
    if (failure != 0) close(ends[1]);
  }
  if (failure != 0) {
    throw InputError(fmt::format("cannot run {}: {}", shell_quote(command[0]),
                                 std::generic_category().message(failure)));
  }
  input_ = pipes[0][1];
  output_ = pipes[1][1];
  errors_ = pipes[2][1];
  replace_group(0, pid_);
}

Subprocess::~Subprocess() {
  stop();
  for (int* descriptor : {&input_, &output_, &errors_}) close_once(*descriptor);
}

void Subprocess::stop() {
  if (wait_status_) return;
  kill(-pid_, SIGKILL);
  kill(pid_, SIGKILL);
  replace_group(pid_, 0);
  int status = 0;
  while (waitpid(pid_, &status, 0) < 0 && errno == EINTR) continue;
  wait_status_ = status;
}

bool Subprocess::has_exited() {
  for (int attempt = 0; attempt < 2000 && !wait_status_; ++attempt) {
    siginfo_t info{};
    if (waitid(P_PID, pid_, &info, WEXITED | WNOHANG | WNOWAIT) == 0 && info.si_pid != 0)
      return true;
    std::this_thread::sleep_for(std::chrono::microseconds(500));
  }
  return wait_status_.has_value();
}

Subprocess::Status Subprocess::pump(std::string_view input, bool until_end,
                                    Clock::time_point deadline) {
  for (std::size_t total = 0;;) {
    if (until_end && input.empty()) close_once(input_);
    if (!until_end) received_.erase(0, received_.find_first_not_of(" \t\r\n"));
    if (!until_end && input.empty() && received_.find('\n') != std::string::npos)
      return Status::done;
    if (output_ < 0) return Status::ended;
    if (total > kMaxOutputBytes) return Status::flooded;
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now()).count();
    if (left <= 0) return Status::timed_out;
    std::array<pollfd, 3> events{
        {{input.empty() ? -1 : input_, POLLOUT, 0}, {output_, POLLIN, 0}, {errors_, POLLIN, 0}}};
    poll(events.data(), events.size(), static_cast<int>(std::min<long>(left, 1000)));
    if (events[0].revents != 0) {
      const ssize_t count = write(input_, input.data(), input.size());
      if (count >= 0) input.remove_prefix(count);
      if (count < 0 && errno == EPIPE) input = {};
    }
    const std::size_t before = received_.size();
    if (events[1].revents != 0) drain(output_, received_);
    total += received_.size() - before;
    if (events[2].revents != 0) drain(errors_, error_tail_);
    error_tail_.erase(0, error_tail_.size() - std::min(error_tail_.size(), kErrorTailBytes));
  }
}

Subprocess::Reply Subprocess::exchange(std::string_view request, double seconds) {
  const Status status = pump(request, false, after(seconds));
  if (status != Status::done) return {status, std::exchange(received_, {})};
  const std::size_t end = received_.find('\n');
  Reply reply{status, received_.substr(0, end)};
  received_.erase(0, end + 1);
  return reply;
}

Subprocess::Reply Subprocess::communicate(std::string_view input, double seconds) {
  Status status = pump(input, true, after(seconds));
  if (status == Status::ended && has_exited()) {
    stop();
    if (wait_status_ == 0) status = Status::done;
  }
  return {status, std::exchange(received_, {})};
}

std::string Subprocess::post_mortem() {
  const bool by_itself = has_exited();
  stop();
  if (errors_ >= 0) drain(errors_, error_tail_);
  const int status = wait_status_.value_or(0);
  std::string text = "it closed its output";
  if (by_itself) {
    text = WIFSIGNALED(status) ? fmt::format("it was killed by signal {}", WTERMSIG(status))
                               : fmt::format("it exited with code {}", WEXITSTATUS(status));
  }
  std::string_view tail = trim(error_tail_);
  if (tail.empty()) return text;
  tail.remove_prefix(tail.size() - std::min(tail.size(), kErrorTailBytes));
  text += ", saying:";
  const char* const lead = tail.find('\n') == std::string_view::npos ? " " : "\n    ";
  for (const std::string_view line : split(tail, "\n")) {
    if (!trim(line).empty()) text += lead + excerpt(trim(line), kErrorTailBytes);
  }
  return text;
}

}  // namespace robp
