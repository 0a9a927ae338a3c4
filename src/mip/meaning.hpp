#pragma once

#include <cstdint>

namespace flexlot::mip {

enum class Role : std::uint8_t {
  // Columns: x, y, z, s and b, and the constant 1 of an exported model.
  kQuantity,
  kSetup,
  kLink,
  kStock,
  kBacklog,
  kOne,
  // Columns of the rules of lots and stock.
  kMultiples,
  kShortfall,
  kLost,
  kStockOut,
  kOvertime,
  // Rows.
  kBalance,
  kNeedsSetup,
  kCapacity,
  kNeedsLink,
  kBudget,
  kLinkCount,
  kOneIsOne,
  kCover,
  kMinLot,
  kStorage,
  kNoStock,
  kNeedsStockOut,
};

/// What a column or a row stands for. An index that does not apply is -1.
struct Meaning {
  Role role;
  int item = -1;
  int machine = -1;
  int period = -1;
  /// Which piece of the stock cost, counted from the target.
  int piece = 0;
};

}  // namespace flexlot::mip
