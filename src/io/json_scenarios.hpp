// Scenarios in JSON: those that an instance lists, and those of a hedge.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "flexlot/instance.hpp"
#include "io/json_names.hpp"
#include "io/json_record.hpp"

namespace flexlot {

/// What stands between the braces.
std::string scenario_fields(const Scenario& scenario, const JsonNames& names);

/// The names in these records may stand later in the file, so they are resolved at its end.
class JsonScenarioReader {
 public:
  void add(const JsonRecord& record);

  /// The instance has all its items and machines. Throws InputError.
  std::vector<Scenario> join(const Instance& instance) &&;

 private:
  /// Until join(), a scenario's indexes are into these.
  class Mentions {
   public:
    std::map<int, PerPeriod> read(const JsonRecord& record, std::string_view field);
    template <typename Named>
    std::vector<int> indexes(std::string_view what, const std::vector<Named>& list) const;

   private:
    struct First {
      std::string name;
      std::string place;
    };

    std::vector<First> firsts_;
    std::unordered_map<std::string, int> numbers_;
  };

  Mentions items_;
  Mentions machines_;
  std::vector<Scenario> scenarios_;
};

}  // namespace flexlot
