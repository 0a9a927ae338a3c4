#include "model/limits.hpp"

#include <fmt/format.h>

#include <cmath>

#include "flexlot/error.hpp"
#include "flexlot/instance.hpp"
#include "model/text.hpp"

namespace flexlot {

void require_count(std::string_view what, double count, int limit) {
  if (count > limit) {
    throw InputError(
        fmt::format("{0}: {1} is past the limit of {2} {0}. Group them, or split the "
                    "problem into parts.",
                    what, number_text(count), number_text(limit)));
  }
  if (!(count >= 1) || count != std::floor(count)) {
    throw InputError(fmt::format("{0}: found {1}. Give a whole number of {0}, at least one.", what,
                                 number_text(count)));
  }
}

void require_link_periods(double links, double periods) {
  if (links * periods <= kMaxLinkPeriods) return;
  throw InputError(fmt::format(
      "links: {} links over {} periods are past the limit of {} link-periods. Leave out the links "
      "that you would never buy, or use fewer periods.",
      number_text(links), number_text(periods), number_text(kMaxLinkPeriods)));
}

void require_changeovers(double count) {
  if (count <= kMaxChangeovers) return;
  throw InputError(fmt::format(
      "changeovers: {} are past the limit of {}. Group the items into families, or list each pair "
      "once for all machines.",
      number_text(count), number_text(kMaxChangeovers)));
}

void require_relative_error(std::string_view place, double value) {
  require_number(place, value);
  if (value <= kMaxForecastError) return;
  throw InputError(
      fmt::format("{}: {} would be {}%, and the most is {}%. Give a share, such as 0.25 for 25%.",
                  place, number_text(value), number_text(100 * value), 100 * kMaxForecastError));
}

bool is_allowed_number(double value) { return value >= 0 && value <= kMaxNumber; }

void require_number(std::string_view place, double value) {
  if (is_allowed_number(value)) return;
  std::string_view fault = "is not a finite number. Give a number from 0 to 1e12.";
  if (value < 0) {
    fault = "is negative. Give 0 or more.";
  } else if (std::isfinite(value)) {
    fault = "is past the limit of 1e12. Use a larger unit.";
  }
  throw InputError(fmt::format("{}: {} {}", place, value, fault));
}

}  // namespace flexlot
