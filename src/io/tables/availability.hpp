// The column available_from, of the links, the items or the machines.
#pragma once

#include <optional>
#include <string_view>
#include <unordered_map>

#include "io/tables/plant_draft.hpp"

namespace flexlot::tables {

/// Its cells name periods or give dates. A date within a period leaves that period closed.
class Availability {
 public:
  /// Reports the cells that it cannot place.
  Availability(const PlantDraft& draft, const Table& table);

  /// The first open period, which is past the last if none is. Nothing for a blank cell, and after
  /// a fault.
  std::optional<int> of(const Row& row) const;

 private:
  int column_;
  std::unordered_map<std::string_view, int> periods_;
};

}  // namespace flexlot::tables
