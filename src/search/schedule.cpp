#include "search/schedule.hpp"

#include <algorithm>

namespace flexlot::search {

void Schedule::LinkLists::add_list(std::size_t room) {
  heads_.push_back({static_cast<int>(links_.size()) - 1, 0});
  links_.resize(links_.size() + room);
}

void Schedule::LinkLists::set_member(int owner, int link, bool member) {
  int* const list = links_.data() + heads_[owner].first;
  int& size = heads_[owner].size;
  if (member) {
    list[size++] = link;
  } else {
    --size;
    *std::find(list, list + size, link) = list[size];
  }
}

Schedule::Schedule(const ScaledPlant& plant)
    : plant_(&plant),
      first_link_(plant.first_link.data()),
      periods_(plant.periods),
      times_(plant.links.size() * plant.periods + kBlockPeriods),
      quantities_(times_.size()),
      idle_(plant.capacity),
      lots_in_cell_(plant.capacity.size()),
      cell_links_(times_.size()),
      link_periods_(times_.size()),
      lots_on_link_(plant.links.size()),
      open_(plant.links.size()) {
  idle_.resize(idle_.size() + kBlockPeriods);
  for (int j = 0; j < plant.machine_count(); ++j) {
    by_machine_.add_list(first_link_[j + 1] - first_link_[j]);
  }
  for (const ScaledItem& item : plant.items) by_item_.add_list(item.links.size());
  all_open_.add_list(plant.links.size());
  bought_.add_list(plant.candidates.size());
}

void Schedule::set_open(int link, bool open) {
  const ScaledLink& ends = plant_->links[link];
  open_[link] = open ? 1 : 0;
  by_machine_.set_member(ends.machine, link, open);
  by_item_.set_member(ends.item, link, open);
  all_open_.set_member(0, link, open);
  if (ends.price > 0) bought_.set_member(0, link, open);
}

void Schedule::list_lot(int link, int machine, int period) {
  const int index = lots_in_cell_[machine * periods_ + period]++;
  cell_links_[(first_link_[machine] + index) * periods_ + period] = link;

  std::int16_t* const first = &link_periods_[link * periods_];
  std::int16_t* at = first + lots_on_link_[link]++;
  for (; at != first && at[-1] > period; --at) at[0] = at[-1];
  *at = static_cast<std::int16_t>(period);
  ++lot_count_;
}

void Schedule::unlist_lot(int link, int machine, int period) {
  int* const column = &cell_links_[first_link_[machine] * periods_ + period];
  const int last = --lots_in_cell_[machine * periods_ + period];
  int index = 0;
  while (column[index * periods_] != link) ++index;
  column[index * periods_] = column[last * periods_];

  std::int16_t* at = &link_periods_[link * periods_ + --lots_on_link_[link]];
  for (std::int16_t carried = *at; carried != period;) std::swap(carried, *--at);
  --lot_count_;
}

void Schedule::copy_lots(std::vector<ScheduledLot>& lots) const {
  lots.clear();
  for (int j = 0; j < plant_->machine_count(); ++j) {
    for (const int link : links_of_machine(j)) {
      for (int k = 0; k < lots_on(link); ++k) {
        lots.push_back({link, period_on(link, k), at(link, period_on(link, k))});
      }
    }
  }
}

}  // namespace flexlot::search
