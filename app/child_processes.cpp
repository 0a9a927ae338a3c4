#include "child_processes.hpp"

#include <fmt/format.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <system_error>
#include <thread>
#include <utility>

#if defined(__linux__)
#include <sys/prctl.h>
#endif

#include "model/deadline.hpp"
#include "terminal.hpp"

namespace flexlot::app {
namespace {

constexpr std::chrono::milliseconds kChildPoll(10);

// A longer time between two polls is time that this process was suspended.
constexpr double kLongestPollGap = 1;
// Unlike SIGKILL, this waits until a file is written.
constexpr int kDismissal = SIGUSR1;
constexpr int kLeftUndone = 75;

pthread_t writing_thread;

// Only the thread that writes files holds signals back while it does, so that one must act.
extern "C" void leave_undone(int signal) {
  if (pthread_equal(pthread_self(), writing_thread) != 0) std::_Exit(kLeftUndone);
  pthread_kill(writing_thread, signal);
}

[[noreturn]] void be_child(pid_t parent, const std::function<void()>& function) {
#if defined(__linux__)
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  if (getppid() != parent) std::_Exit(1);
  // Ctrl-C reaches the whole group. The parent decides what it means.
  for (const int signal : {SIGINT, SIGTERM, SIGHUP})
    static_cast<void>(std::signal(signal, SIG_IGN));
  writing_thread = pthread_self();
  sigset_t endings;
  sigemptyset(&endings);
  for (const int signal : {kDismissal, SIGCONT}) {
    static_cast<void>(std::signal(signal, leave_undone));
    sigaddset(&endings, signal);
  }
  pthread_sigmask(SIG_UNBLOCK, &endings, nullptr);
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
    if (WEXITSTATUS(status) == 0 || WEXITSTATUS(status) == kLeftUndone) return std::nullopt;
    return fmt::format("Its process ended with status {}.", WEXITSTATUS(status));
  }
  if (is_overdue) return "It ran far past its time limit, and was killed.";
  return fmt::format("Its process was ended by signal {}{}.", WTERMSIG(status),
                     WTERMSIG(status) == SIGKILL ? ", as happens when memory runs out" : "");
}

}  // namespace

ChildProcesses::~ChildProcesses() {
  for (const Child& child : children_) {
    kill(child.id, kDismissal);
    kill(child.id, SIGCONT);
  }
  for (const Child& child : children_) waitpid(child.id, nullptr, 0);
}

double ChildProcesses::seconds_so_far() const {
  double seconds = 0;
  for (const Child& child : children_) seconds += child.seconds;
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
  children_.push_back({id, job, most_seconds, Deadline::now()});
}

std::optional<ChildProcesses::Ending> ChildProcesses::poll() {
  for (auto child = children_.begin(); child != children_.end(); ++child) {
    const double now = Deadline::now();
    child->seconds += std::min(now - std::exchange(child->last_seen, now), kLongestPollGap);
    int status = 0;
    const bool has_news = waitpid(child->id, &status, WNOHANG | WUNTRACED) == child->id;
    // It is not stuck, and ends as soon as it is continued.
    if (has_news && WIFSTOPPED(status)) child->most_seconds = kUnlimited;
    const bool is_overdue = child->seconds > child->most_seconds;
    if (has_news && !WIFSTOPPED(status)) {
      Ending ending{child->job, child->seconds, mishap_of(status, is_overdue),
                    WIFEXITED(status) && WEXITSTATUS(status) == kLeftUndone};
      children_.erase(child);
      return ending;
    }
    if (is_overdue) kill(child->id, SIGKILL);
  }
  std::this_thread::sleep_for(kChildPoll);
  return std::nullopt;
}

}  // namespace flexlot::app
