#include "solve/scoreboard.hpp"

#include <algorithm>

namespace flexlot {
namespace {

constexpr double kOwnFading = 0.6;
constexpr double kFading = 0.93;
// Of the time that the best method gets.
constexpr double kLeastShare = 0.15;

}  // namespace

int Scoreboard::take_turn() {
  const double best_rate = std::ranges::max(entries_, {}, &Entry::rate).rate();
  const auto next = std::ranges::min_element(entries_, {}, [&](const Entry& entry) {
    const double share = best_rate > 0 ? std::max(entry.rate() / best_rate, kLeastShare) : 1;
    return entry.had == 0 ? 0 : (entry.had + entry.usual_length / 2) / share;
  });
  for (Entry& entry : entries_) entry.had *= kFading;
  next->had += next->usual_length;
  return static_cast<int>(next - entries_.begin());
}

void Scoreboard::report(int method, double length, double gain) {
  Entry& entry = entries_[method];
  entry.gain = kOwnFading * entry.gain + gain;
  entry.length = kOwnFading * entry.length + length;
}

}  // namespace flexlot
