#pragma once

#include <functional>
#include <stdexcept>
#include <string>

namespace flexlot {

/// Something the caller can mend. The message names the place, the value and the remedy.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Receives what is odd but does not stop the work. May be empty; the library never prints.
using WarningHandler = std::function<void(const std::string&)>;

}  // namespace flexlot
