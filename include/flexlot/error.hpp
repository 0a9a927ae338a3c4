/// @file
/// How bad input and doubts are reported.
#pragma once

#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "flexlot/export.hpp"

namespace flexlot {

/// Something the caller can mend. The message names the place, the value and the remedy.
class FLEXLOT_API InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& fault) : InputError(std::vector{fault}) {}
  /// what() has them on a line each.
  explicit InputError(std::vector<std::string> faults);

  /// One or more. A spreadsheet's faults are reported together.
  const std::vector<std::string>& faults() const { return *faults_; }

 private:
  // Shared, so that copying the error cannot throw.
  std::shared_ptr<const std::vector<std::string>> faults_;
};

/// Receives what is odd but does not stop the work. May be empty; the library never prints.
using WarningHandler = std::function<void(const std::string&)>;

}  // namespace flexlot
