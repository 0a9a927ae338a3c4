#pragma once

#include <utility>
#include <vector>

#include "model/deadline.hpp"

namespace flexlot::search {

/// The best valid plans that one annealer has met: in this cooling, and before.
template <typename LotType>
class Records {
 public:
  /// A plan and its cost in the search's money; or, at an infinite cost, none.
  struct Found {
    double cost = kUnlimited;
    std::vector<LotType> lots;

    bool exists() const { return cost < kUnlimited; }
  };

  const Found& best() const { return earlier_.cost < recent_.cost ? earlier_ : recent_; }
  /// The best of this cooling alone.
  const Found& recent_best() const { return recent_; }

 protected:
  void set_recent_aside() {
    if (recent_.cost < earlier_.cost) std::swap(recent_, earlier_);
    recent_.cost = kUnlimited;
  }

  Found recent_;
  Found earlier_;
};

}  // namespace flexlot::search
