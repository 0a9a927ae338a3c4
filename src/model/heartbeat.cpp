#include "model/heartbeat.hpp"

#include <utility>

namespace flexlot {
namespace {

constexpr double kSecondsBetweenBeats = 0.01;

struct Pulse {
#if defined(__EMSCRIPTEN__) && !defined(__EMSCRIPTEN_PTHREADS__)
  bool has_threads = false;
#else
  bool has_threads = true;
#endif
  Heartbeat* innermost = nullptr;
  double next_beat = 0;
  bool is_beating = false;
};

Pulse& own_pulse() {
  thread_local Pulse pulse;
  return pulse;
}

}  // namespace

bool has_threads() { return own_pulse().has_threads; }

WithoutThreads::WithoutThreads() : had_threads_(std::exchange(own_pulse().has_threads, false)) {}

WithoutThreads::~WithoutThreads() { own_pulse().has_threads = had_threads_; }

Heartbeat::Heartbeat(std::function<void()> poll)
    : poll_(std::move(poll)), outer_(std::exchange(own_pulse().innermost, this)) {}

Heartbeat::~Heartbeat() { own_pulse().innermost = outer_; }

void Heartbeat::beat(double now) {
  Pulse& pulse = own_pulse();
  // A poll may ask a deadline too.
  if (pulse.innermost == nullptr || now < pulse.next_beat || pulse.is_beating) return;
  pulse.is_beating = true;
  for (const Heartbeat* each = pulse.innermost; each != nullptr; each = each->outer_) each->poll_();
  pulse.is_beating = false;
  pulse.next_beat = now + kSecondsBetweenBeats;
}

}  // namespace flexlot
