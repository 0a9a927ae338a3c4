#include "search/sequence/timeline.hpp"

#include <algorithm>

namespace flexlot::search::sequence {

void Timeline::read(int machine, int first_period, int last_period) {
  const Plant& plant = schedule_.plant();
  const Quantities& quantities = schedule_.quantities();
  first_bucket_ = plant.bucket(machine, first_period);
  campaigns.assign(1, {schedule_.mounted(first_bucket_)});
  period_ends_.clear();
  double began = 0;
  double now = 0;
  for (int t = first_period; t <= last_period; ++t) {
    const int bucket = plant.bucket(machine, t);
    const double end = now + plant.instance.machines[machine].capacity[t] +
                       std::max(-quantities.idle_time(bucket), 0.0);
    const int mounted = schedule_.mounted(bucket);
    const double carried = schedule_.carried_quantity(bucket);
    if (carried > 0) now += carried * plant.link(mounted).unit_time[t];
    for (const int link : schedule_.setups(bucket)) {
      campaigns.back().length = now - began;
      began = now += plant.setup(campaigns.back().link, link, t).time;
      campaigns.push_back({link});
      now += (quantities.quantity(link, t) - (link == mounted ? carried : 0)) *
             plant.link(link).unit_time[t];
    }
    period_ends_.push_back(now = end);
  }
  campaigns.back().length = now - began;
}

void Timeline::write(Draft& draft, double least_share) const {
  const Plant& plant = schedule_.plant();
  const int count = static_cast<int>(period_ends_.size());
  for (int k = 0; k < count; ++k) draft.runs(first_bucket_ + k).clear();
  const int first_period = plant.period_of(first_bucket_);
  const double instant = 1e-7 * period_ends_.back();
  int k = 0;
  int before = campaigns.front().link;
  double now = 0;
  for (const Campaign& campaign : campaigns) {
    if (campaign.link != before) {
      const Link& link = plant.link(campaign.link);
      const auto setup_time = [&] {
        return plant.setup(before, campaign.link, first_period + k).time;
      };
      while (k + 1 < count &&
             period_ends_[k] - std::max(now, k > 0 ? period_ends_[k - 1] : 0) <
                 instant + least_share *
                               (setup_time() + link.min_lot * link.unit_time[first_period + k])) {
        ++k;
      }
      draft.runs(first_bucket_ + k).push_back(campaign.link);
      now += setup_time();
    }
    now += campaign.length;
    before = campaign.link;
  }
}

double Timeline::total_length() const {
  double total = 0;
  for (const Campaign& campaign : campaigns) total += campaign.length;
  return total;
}

double Timeline::moment_of(int campaign) const {
  double passed = 0;
  for (int k = 0; k < campaign; ++k) passed += campaigns[k].length;
  return passed > 0 ? passed / total_length() : 0;
}

int Timeline::campaign_at(double moment) const {
  double left = moment * total_length();
  int k = 0;
  for (; k + 1 < count() && left > campaigns[k].length; ++k) left -= campaigns[k].length;
  return k;
}

}  // namespace flexlot::search::sequence
