#include "frontier/options.hpp"

#include <fmt/format.h>

#include "model/limits.hpp"

namespace flexlot {

void require_sound(const FrontierOptions& options) {
  for (const double budget : options.budgets) require_number("a budget", budget);
  if (options.points >= 2 && options.points <= kMaxFrontierPoints &&
      options.budgets.size() <= kMaxFrontierPoints) {
    return;
  }
  throw InputError(fmt::format(
      "points: found {}. Give 2 to {}.",
      options.budgets.empty() ? options.points : std::ssize(options.budgets), kMaxFrontierPoints));
}

}  // namespace flexlot
