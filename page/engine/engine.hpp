// The module's one door. Every worker of the page has an engine, and is either the desk or performs
// tasks.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "desk.hpp"

namespace flexlot::page {

class Engine {
 public:
  /// `tell` gets the news of a task while it runs.
  explicit Engine(std::function<void(const std::string&)> tell) : tell_(std::move(tell)) {}

  /// From the JSON of a `Call` in ui/protocol.ts to that of a `Reply`. It does not throw.
  std::string call(std::string_view text);

 private:
  nlohmann::json reply_to(std::string_view text);

  std::function<void(const std::string&)> tell_;
  Desk desk_;
};

}  // namespace flexlot::page
