#include "io/json_lots.hpp"

#include <array>

namespace flexlot {
namespace {

constexpr auto kLotFields =
    std::to_array<std::string_view>({"item", "machine", "period", "quantity"});

int index_of(const JsonRecord& lot, std::string_view field, const std::string& name,
             const NameIndex& names) {
  const int index = names.find(name);
  if (index < 0) lot.fail(field, lot.require(field).line, names.unknown(name));
  return index;
}

}  // namespace

std::string period_of_lot(const JsonRecord& lot) {
  lot.require_known(kLotFields);
  return lot.label("period", lot.require("period"));
}

JsonLotReader::JsonLotReader(const Instance& instance)
    : items_("item", instance.items), machines_("machine", instance.machines) {
  for (const std::string& label : instance.periods) periods_.add(label);
}

Lot JsonLotReader::read(const JsonRecord& lot) const {
  const std::string period = period_of_lot(lot);
  // A lot may hold the demand of many periods, and so pass the limit on the instance's numbers.
  const JsonValue& quantity = lot.require("quantity");
  const bool is_large = quantity.number > kMaxNumber;
  return {index_of(lot, "item", lot.text("item"), items_),
          index_of(lot, "machine", lot.text("machine"), machines_),
          index_of(lot, "period", period, periods_),
          is_large ? quantity.number : lot.number("quantity")};
}

}  // namespace flexlot
