#include "search/draft.hpp"

namespace flexlot::search {

float Draft::price_overtime() const {
  struct Use {
    int machine;
    int period;
    int time;
  };
  std::array<Use, kMostResizes> uses;
  Use* end = uses.data();
  for (const auto& [link, period, allocation] : resizes()) {
    *end = {state_.plant().links[link].machine, period, 0};
    Use* use = uses.data();
    while (use->machine != end->machine || use->period != period) ++use;
    use->time += allocation.time - state_.schedule().time(link, period);
    end += static_cast<int>(use == end);
  }
  double change = 0;
  for (const Use* use = uses.data(); use != end; ++use) {
    change += state_.overtime_cost_of(use->machine, use->period, use->time);
  }
  return static_cast<float>(change);
}

}  // namespace flexlot::search
