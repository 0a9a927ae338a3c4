#include "terminal.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <system_error>

#include "flexlot/error.hpp"
#include "model/text.hpp"

namespace flexlot::app {
namespace {

constexpr std::string_view kEraseLine = "\r\x1b[K";

std::atomic<bool> interrupted = false;
bool progress_is_shown = false;

extern "C" void note_interrupt(int /*signal*/) { interrupted = true; }

// There is nowhere to report that standard error failed.
void write_error(std::string_view text) {
  static_cast<void>(std::fwrite(text.data(), 1, text.size(), stderr));
}

bool can_rewrite_lines() {
  const char* terminal = std::getenv("TERM");  // NOLINT(concurrency-mt-unsafe): nothing sets it
  return isatty(STDERR_FILENO) != 0 &&
         (terminal == nullptr || std::string_view(terminal) != "dumb");
}

}  // namespace

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) == text.size() && std::fflush(stdout) == 0) {
    return;
  }
  throw InputError(fmt::format("standard output: cannot write it: {}. Send it somewhere else.",
                               std::generic_category().message(errno)));
}

void complain(std::string_view message) {
  erase_progress();
  write_error(fmt::format("flexlot: {}\n", printable(message)));
}

void warn(const std::string& message) { complain("warning: " + message); }

void show_assumptions(const std::vector<std::string>& assumptions) {
  for (const std::string& assumption : assumptions) complain("assumption: " + assumption);
}

void show_step(std::string_view line) {
  erase_progress();
  write_error(fmt::format("{}\n", line));
}

void show_progress(std::string line) {
  if (!can_rewrite_lines()) return;
  // A line that wraps cannot be erased.
  if (winsize size{}; ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0) {
    line.resize(std::min<std::size_t>(line.size(), size.ws_col - 1));
  }
  write_error(fmt::format("{}{}", kEraseLine, line));
  progress_is_shown = true;
}

void erase_progress() {
  if (progress_is_shown) write_error(kEraseLine);
  progress_is_shown = false;
}

void catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = note_interrupt;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  // Under nohup, the search is meant to outlast its terminal.
  if (struct sigaction former{};
      sigaction(SIGHUP, nullptr, &former) == 0 && former.sa_handler != SIG_IGN) {
    sigaction(SIGHUP, &action, nullptr);
  }
}

bool was_interrupted() { return interrupted; }

}  // namespace flexlot::app
