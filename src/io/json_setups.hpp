// Setups that last, in an instance file: families, initial setups and changeovers.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "flexlot/instance.hpp"
#include "io/json_record.hpp"

namespace flexlot {

/// Of an item's record. Empty if it names none.
std::string family_of(const JsonRecord& item);

/// The names in these records may stand later in the file, so they are resolved at its end.
class JsonSetupReader {
 public:
  void add_machine(const JsonRecord& machine);
  void add_changeover(const JsonRecord& changeover);

  /// The instance has all its items and machines. Throws InputError.
  void join(Instance& instance);

 private:
  struct Mention {
    std::string name;
    int line = 0;
    int index = 0;  ///< Of the record that has it.
  };

  std::vector<Mention> initial_setups_;
  /// Until join(), a changeover's machine is an index into these.
  std::vector<Mention> machines_;
  std::unordered_map<std::string, int> machine_numbers_;
  std::vector<Changeover> changeovers_;
};

}  // namespace flexlot
