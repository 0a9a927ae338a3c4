// The state of the search: for each bucket, the links that are set up there, in order. What each
// machine carries into a period follows from that, and so do the quantities.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "search/sequence/quantities.hpp"

namespace flexlot::search::sequence {

class Schedule;

/// A change to some buckets. It lists their *runs*: the links in running order, whether they need a
/// setup or not. A bucket that is not listed keeps its runs, and gets the setups that they need.
class Draft {
 public:
  explicit Draft(const Schedule& schedule);

  void clear();
  /// To be edited. At first they are the schedule's.
  std::vector<int>& runs(int bucket);
  bool has(int bucket) const { return is_listed_[bucket] != 0; }
  std::vector<int>& buckets() { return buckets_; }

 private:
  const Schedule& schedule_;
  std::vector<std::vector<int>> runs_;
  std::vector<std::uint8_t> is_listed_;
  std::vector<int> buckets_;
};

class Schedule {
 public:
  struct Mark {
    Quantities::Mark quantities;
    std::size_t buckets = 0;
    std::size_t links = 0;
    double setup_cost = 0;
  };

  /// With no lots, not even the firm ones, and no link bought.
  Schedule(const Plant& plant, const Quantities::Penalties& penalties, Random& random);

  const Plant& plant() const { return plant_; }
  const Quantities& quantities() const { return quantities_; }
  Quantities& quantities() { return quantities_; }
  /// With the penalties.
  double cost() const { return setup_cost_ + quantities_.cost(); }
  bool breaks_a_limit() const;

  std::span<const int> setups(int bucket) const { return buckets_[bucket].setups; }
  /// What the machine is set up for as the bucket begins.
  int mounted(int bucket) const { return buckets_[bucket].mounted; }
  double setup_time(int bucket) const { return buckets_[bucket].effort.time; }
  double setup_cost(int bucket) const { return buckets_[bucket].effort.cost; }
  /// What the carried link makes before the bucket's first setup.
  double carried_quantity(int bucket) const;
  void append_runs(int bucket, std::vector<int>& runs) const;
  bool is_set_up(int link, int period) const;
  /// Whether the link is set up in the period, or carried into it.
  bool may_run(int link, int period) const;

  /// Whether it is installed or bought.
  bool has_link(int link) const { return has_link_[link] != 0; }
  /// A link that is given up must have no setups left after the next draft.
  void set_link(int link, bool is_held);

  /// Makes the change, unless it breaks a rule of sequences or leaves out a firm lot. Then
  /// settle().
  bool apply(Draft& draft);
  /// Lets the item's lots be rounded anew, and its stock be capped anew, within these periods.
  void loosen(int item, int first, int last);
  /// Whether the changes since the last mark have a cost within the limit. If not, undo().
  bool settle(double limit, Random& random) {
    return quantities_.settle(limit - setup_cost_, random);
  }

  /// From now on, ignores the multiples under this share of an item's typical demand. It settles,
  /// and cannot be undone. If that fails, nothing changes.
  void round_from(double share, Random& random);

  Mark mark();
  void undo(const Mark& mark);
  void commit();

  std::int64_t work() const { return work_ + quantities_.work(); }

 private:
  struct Bucket {
    std::vector<int> setups;
    int mounted = kUnmounted;
    SetupEffort effort;
  };

  struct SavedBucket {
    int index = 0;
    Bucket bucket;
  };

  bool rewrite(int bucket, int mounted, std::span<const int> runs);
  bool is_usable(int link, int period) const;
  void update_lots(const SavedBucket& before);
  void allow_lots(int bucket);
  void allow_runs(int link, int first, int last);
  int last_of(int bucket) const;

  const Plant& plant_;
  Quantities quantities_;
  std::vector<Bucket> buckets_;
  std::vector<std::uint8_t> has_link_;
  double setup_cost_ = 0;
  /// The first `saved_count_` are in use. The rest keep their memory.
  std::vector<SavedBucket> saved_;
  std::size_t saved_count_ = 0;
  std::vector<int> toggled_links_;
  std::vector<int> scratch_runs_;
  std::int64_t work_ = 0;
};

}  // namespace flexlot::search::sequence
