#include <fmt/format.h>

#include "flexlot/replan.hpp"
#include "model/link_table.hpp"
#include "model/lot_places.hpp"
#include "model/text.hpp"

namespace flexlot {

Instance freeze(Instance instance, std::span<const Lot> lots, int periods,
                const WarningHandler& on_warning) {
  validate(instance);
  if (periods < 0 || periods > instance.period_count()) {
    throw InputError(fmt::format("periods to freeze: found {}. Give 0 to {}, the whole horizon.",
                                 periods, instance.period_count()));
  }
  const auto described = [&](const Lot& lot) {
    return fmt::format("the start makes {} of {} on {} in period {}", number_text(lot.quantity),
                       quote(instance.items[lot.item].name),
                       quote(instance.machines[lot.machine].name),
                       quote(instance.periods[lot.period]));
  };
  const LinkTable links(instance);
  const std::map<LotPlace, Lot> firm = lots_by_place(instance, instance.firm_lots);
  for (const auto& [place, lot] : lots_by_place(instance, lots)) {
    if (lot.period >= periods) break;
    if (links.find(lot.item, lot.machine) == kNoLink) {
      throw InputError(
          fmt::format("{}, which cannot be frozen: no link joins the two. Add the link, or take "
                      "the lot out of the start.",
                      described(lot)));
    }
    const auto own = firm.find(place);
    if (own == firm.end()) {
      instance.firm_lots.push_back(lot);
    } else if (on_warning && !is_same_quantity(own->second.quantity, lot.quantity)) {
      on_warning(fmt::format("{}, where the plant has a firm lot of {}. The plant's holds.",
                             described(lot), number_text(own->second.quantity)));
    }
  }
  instance.frozen_periods = std::max(instance.frozen_periods, periods);
  validate(instance);
  return instance;
}

}  // namespace flexlot
