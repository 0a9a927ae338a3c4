#include "child_processes.hpp"

#include <fmt/format.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <system_error>
#include <thread>

#if defined(__linux__)
#include <sys/prctl.h>
#endif

#include "model/deadline.hpp"
#include "terminal.hpp"

namespace flexlot::app {
namespace {

constexpr std::chrono::milliseconds kChildPoll(10);

[[noreturn]] void be_child(pid_t parent, const std::function<void()>& function) {
#if defined(__linux__)
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  if (getppid() != parent) std::_Exit(1);
  // Ctrl-C reaches the whole group. The parent decides what it means.
  static_cast<void>(std::signal(SIGINT, SIG_IGN));
  static_cast<void>(std::signal(SIGTERM, SIG_IGN));
  try {
    function();
  } catch (const std::exception& error) {
    complain(error.what());
    std::_Exit(1);
  }
  std::_Exit(0);
}

std::optional<std::string> mishap_of(int status, bool is_overdue) {
  if (WIFEXITED(status)) {
    if (WEXITSTATUS(status) == 0) return std::nullopt;
    return fmt::format("Its process ended with status {}.", WEXITSTATUS(status));
  }
  if (is_overdue) return "It ran far past its time limit, and was killed.";
  return fmt::format("Its process was ended by signal {}{}.", WTERMSIG(status),
                     WTERMSIG(status) == SIGKILL ? ", as happens when memory runs out" : "");
}

}  // namespace

ChildProcesses::~ChildProcesses() {
  for (const Child& child : children_) kill(child.id, SIGKILL);
  for (const Child& child : children_) waitpid(child.id, nullptr, 0);
}

double ChildProcesses::seconds_so_far() const {
  double seconds = 0;
  for (const Child& child : children_) seconds += Deadline::now() - child.started;
  return seconds;
}

void ChildProcesses::start(std::size_t job, double most_seconds,
                           const std::function<void()>& function) {
  // If whoever started us ignores this signal, children vanish before they can be waited for.
  static_cast<void>(std::signal(SIGCHLD, SIG_DFL));
  const pid_t parent = getpid();
  const pid_t id = fork();
  if (id < 0) throw std::system_error(errno, std::generic_category(), "cannot start a process");
  if (id == 0) be_child(parent, function);
  children_.push_back({id, job, Deadline::now(), most_seconds});
}

std::optional<ChildProcesses::Ending> ChildProcesses::poll() {
  for (auto child = children_.begin(); child != children_.end(); ++child) {
    const double seconds = Deadline::now() - child->started;
    const bool is_overdue = seconds > child->most_seconds;
    if (int status = 0; waitpid(child->id, &status, WNOHANG) == child->id) {
      Ending ending{child->job, seconds, mishap_of(status, is_overdue)};
      children_.erase(child);
      return ending;
    }
    if (is_overdue) kill(child->id, SIGKILL);
  }
  std::this_thread::sleep_for(kChildPoll);
  return std::nullopt;
}

}  // namespace flexlot::app
