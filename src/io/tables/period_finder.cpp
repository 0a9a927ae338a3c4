#include "io/tables/period_finder.hpp"

#include <algorithm>

#include "io/tables/calendar.hpp"

namespace flexlot::tables {

PeriodFinder::PeriodFinder(const std::vector<std::string>& labels)
    : stamps_(dating_of(labels).stamps) {
  for (const std::string& label : labels) names_.add(label);
}

int PeriodFinder::find(const sheets::Stamp& stamp) const {
  if (stamp.unit == sheets::Stamp::Unit::kNone) return kAbsent;
  const auto may_be = [&](const sheets::Stamp& period) { return period.may_be(stamp); };
  auto found = std::ranges::find(stamps_, stamp);
  if (found == stamps_.end() && std::ranges::count_if(stamps_, may_be) == 1) {
    found = std::ranges::find_if(stamps_, may_be);
  }
  return found == stamps_.end() ? kAbsent : static_cast<int>(found - stamps_.begin());
}

PeriodFinder::Matches PeriodFinder::match(std::span<const std::string> labels) const {
  Matches best;
  for (const std::string& label : labels) best.periods.push_back(names_.find(label));
  const std::vector<int> by_name = best.periods;
  const auto missed = [](const std::vector<int>& periods) {
    return std::ranges::count(periods, kAbsent);
  };
  for (unsigned choices = 0; choices < 8 && missed(by_name) > 0; ++choices) {
    const sheets::Reading reading{(choices & 1U) == 0, (choices & 2U) != 0, (choices & 4U) != 0};
    std::vector<int> periods = by_name;
    for (std::size_t k = 0; k < labels.size(); ++k) {
      if (periods[k] == kAbsent) periods[k] = find(sheets::stamp_of(labels[k], reading));
    }
    if (missed(periods) < missed(best.periods)) {
      best = {std::move(periods)};
    } else if (missed(periods) == missed(best.periods) && periods != best.periods) {
      best.ambiguous = std::ranges::mismatch(periods, best.periods).in1 - periods.begin();
    }
  }
  return best;
}

}  // namespace flexlot::tables
