#pragma once

#include <string_view>

namespace flexlot {

/// How many of each an instance file holds; 0 where that is not plain.
struct InstanceSize {
  double periods = 0;
  double items = 0;
  double machines = 0;
  double links = 0;
  double changeovers = 0;
  double scenarios = 0;
  /// Of its brackets.
  int depth = 0;
};

/// Counts brackets and commas, far faster than parsing, so that a file past the limits
/// is refused at once. It finds no faults: what it says of broken JSON is a guess.
InstanceSize skim_instance(std::string_view json);

}  // namespace flexlot
