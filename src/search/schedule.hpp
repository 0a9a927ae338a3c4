#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "search/kernel.hpp"
#include "search/scaled_plant.hpp"

namespace flexlot::search {

struct ScheduledLot {
  int link;
  int period;
  Allocation allocation;
};

/// Which links are open and which lots they carry, indexed so that a move can draw any of them in
/// constant time. It knows no costs. All its memory is taken at the start.
class Schedule {
 public:
  explicit Schedule(const ScaledPlant& plant);

  /// Rows by period. A whole block of periods may be read from any of them.
  const int* times(int link) const { return &times_[link * periods_]; }
  const int* quantities(int link) const { return &quantities_[link * periods_]; }
  const int* idle_times(int machine) const { return &idle_[machine * periods_]; }

  Allocation at(int link, int period) const {
    return {time(link, period), quantities(link)[period]};
  }
  int time(int link, int period) const { return times(link)[period]; }
  /// Of the capacity, and so below zero where overtime is in use.
  int idle(int machine, int period) const { return idle_times(machine)[period]; }
  int lot_count() const { return lot_count_; }

  /// The lots of a machine-period, in no order.
  int lots_in(int machine, int period) const { return lots_in_cell_[machine * periods_ + period]; }
  int link_in(int machine, int period, int index) const {
    return cell_links_[(first_link_[machine] + index) * periods_ + period];
  }

  /// The lots of a link, by rising period.
  int lots_on(int link) const { return lots_on_link_[link]; }
  int period_on(int link, int index) const { return link_periods_[link * periods_ + index]; }

  bool is_open(int link) const { return open_[link] != 0; }
  std::span<const int> links_of_machine(int machine) const { return by_machine_.list(machine); }
  std::span<const int> links_of_item(int item) const { return by_item_.list(item); }
  std::span<const int> open_links() const { return all_open_.list(0); }
  /// The open links that have a price.
  std::span<const int> bought_links() const { return bought_.list(0); }

  /// Adds, resizes or, with a time of 0, removes a lot.
  void set(int link, int period, Allocation allocation) {
    const int old_time = std::exchange(times_[link * periods_ + period], allocation.time);
    quantities_[link * periods_ + period] = allocation.quantity;
    const int machine = plant_->links[link].machine;
    idle_[machine * periods_ + period] += old_time - allocation.time;
    if (old_time == 0 && allocation.time > 0) list_lot(link, machine, period);
    if (old_time > 0 && allocation.time == 0) unlist_lot(link, machine, period);
  }

  void set_open(int link, bool open);

  /// Replaces the contents of `lots` with every lot.
  void copy_lots(std::vector<ScheduledLot>& lots) const;

 private:
  // Lists of links, each with room for all the links it could ever hold.
  class LinkLists {
   public:
    void add_list(std::size_t room);
    std::span<const int> list(int owner) const {
      return {links_.data() + heads_[owner].first, static_cast<std::size_t>(heads_[owner].size)};
    }
    void set_member(int owner, int link, bool member);

   private:
    struct Head {
      int first;
      int size;
    };
    std::vector<Head> heads_;
    // One spare entry, so that drawing from an empty list reads something.
    std::vector<int> links_ = {0};
  };

  void list_lot(int link, int machine, int period);
  void unlist_lot(int link, int machine, int period);

  const ScaledPlant* plant_;
  const int* first_link_;
  std::ptrdiff_t periods_;
  int lot_count_ = 0;
  std::vector<int> times_;
  std::vector<int> quantities_;
  std::vector<int> idle_;
  std::vector<int> lots_in_cell_;
  // The k-th lots of all a machine's periods lie side by side, so rows in use stay in the cache.
  std::vector<int> cell_links_;
  std::vector<std::int16_t> link_periods_;
  std::vector<int> lots_on_link_;
  std::vector<std::int16_t> open_;
  LinkLists by_machine_;
  LinkLists by_item_;
  LinkLists all_open_;
  LinkLists bought_;
};

}  // namespace flexlot::search
