// Some periods of one machine as a single list of campaigns, with no regard for the periods' ends.
// When the list is changed, the campaigns between slide in time, and their setups change periods.
#pragma once

#include <vector>

#include "search/sequence/schedule.hpp"

namespace flexlot::search::sequence {

struct Campaign {
  int link = kUnmounted;
  /// From the end of its setup to the start of the next, idle time included.
  double length = 0;
};

class Timeline {
 public:
  explicit Timeline(const Schedule& schedule) : schedule_(schedule) {}

  void read(int machine, int first_period, int last_period);
  /// A setup goes into the period in which it would begin, if this share of it and of its minimum
  /// lot fits there, and else into the next.
  void write(Draft& draft, double least_share) const;

  /// The share of the whole time that has passed when the campaign begins, and the reverse.
  double moment_of(int campaign) const;
  int campaign_at(double moment) const;
  int count() const { return static_cast<int>(campaigns.size()); }

  /// The first is what the machine carries in, and must stay first.
  std::vector<Campaign> campaigns;

 private:
  double total_length() const;

  const Schedule& schedule_;
  int first_bucket_ = 0;
  std::vector<double> period_ends_;
};

}  // namespace flexlot::search::sequence
