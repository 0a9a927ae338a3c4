// The desk holds the plant and the run. It reads and writes files and deals out tasks, but never
// searches, so it always answers soon. ui/protocol.ts describes its requests and replies.
#pragma once

#include <map>
#include <memory>
#include <nlohmann/json.hpp>
#include <optional>
#include <set>
#include <string>

#include "difference.hpp"
#include "job.hpp"

namespace flexlot::page {

class Desk {
 public:
  /// Throws InputError for what the planner can mend.
  nlohmann::json answer(const std::string& request, const nlohmann::json& given);

 private:
  nlohmann::json open(const nlohmann::json& given);
  nlohmann::json begin(const nlohmann::json& given);
  nlohmann::json next_round();
  nlohmann::json take(const nlohmann::json& given);
  nlohmann::json conclude();

  Instance plant_;
  std::string kind_;
  std::unique_ptr<Job> running_;
  std::set<std::string> warnings_;
  /// The last that had a valid answer.
  std::unique_ptr<Job> done_;
  /// By kind.
  std::map<std::string, Record> records_;
};

}  // namespace flexlot::page
