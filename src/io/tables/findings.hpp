#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "flexlot/error.hpp"
#include "io/tables/assumptions.hpp"

namespace flexlot::tables {

/// Gathers assumptions, and faults so that one run reports them all. It passes warnings on.
class Findings {
 public:
  /// Thrown by fault() when there are so many that reading on would tell the user nothing.
  class TooMany : public InputError {
    using InputError::InputError;
  };

  explicit Findings(WarningHandler on_warning) : on_warning_(std::move(on_warning)) {}

  /// `place` may be empty.
  void fault(std::string_view place, std::string_view message);
  void warn(std::string_view place, std::string_view message);
  Assumptions& assumptions() { return assumptions_; }

  /// Runs a step that may throw InputError, which then counts as a fault. Returns whether it ended.
  template <typename Step>
  bool attempt(std::string_view place, Step step) {
    try {
      step();
      return true;
    } catch (const TooMany&) {
      throw;
    } catch (const InputError& error) {
      fault(place, error.what());
      return false;
    }
  }

  /// Throws InputError with every fault, if there is one.
  void require_none() const;

 private:
  WarningHandler on_warning_;
  std::vector<std::string> faults_;
  Assumptions assumptions_;
  int warnings_ = 0;
};

}  // namespace flexlot::tables
