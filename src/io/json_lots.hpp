// Lots in JSON: those of a plan, and an instance's firm ones.
#pragma once

#include <string>

#include "flexlot/instance.hpp"
#include "io/json_record.hpp"
#include "io/name_index.hpp"

namespace flexlot {

/// Its label. Throws InputError, also for a field that no lot has.
std::string period_of_lot(const JsonRecord& lot);

class JsonLotReader {
 public:
  /// The instance's names must outlive the reader.
  explicit JsonLotReader(const Instance& instance);

  /// Throws InputError.
  Lot read(const JsonRecord& lot) const;

 private:
  NameIndex items_;
  NameIndex machines_;
  NameIndex periods_{"period"};
};

}  // namespace flexlot
