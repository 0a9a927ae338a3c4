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
  // Columns of a machine that keeps its setup.
  kLastingSetup,
  kInitial,
  kMounted,
  kStays,
  kUnchanged,
  kChange,
  kRank,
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
  // Rows of a machine that keeps its setup.
  kOneInitial,
  kOneMounted,
  kNeedsMounting,
  kStaysFrom,
  kStaysTo,
  kAnyStays,
  kNoChange,
  kFirmVisit,
  kArrives,
  kLeaves,
  kBefore,
  kMountedLink,
};

/// What a column or a row stands for. An index that does not apply is -1.
struct Meaning {
  Role role;
  int item = -1;
  int machine = -1;
  int period = -1;
  /// Which piece of the stock cost, counted from the target.
  int piece = 0;
  /// The item that a change to `item` starts from.
  int from = -1;
  /// In an extensive form.
  int scenario = -1;
};

}  // namespace flexlot::mip
