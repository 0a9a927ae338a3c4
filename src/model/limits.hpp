// The limits on an instance, for readers to apply before they allocate.
#pragma once

#include <string_view>

namespace flexlot {

/// Throws InputError unless `count` is a whole number from 1 to `limit`. `what` is a plural.
void require_count(std::string_view what, double count, int limit);

void require_link_periods(double links, double periods);

void require_changeovers(double count);

/// Throws InputError, naming `place`, if the error is so large that it was meant as a percentage.
void require_relative_error(std::string_view place, double value);

/// Finite, not negative and within the limit.
bool is_allowed_number(double value);

/// Throws InputError, naming `place`, unless the number is allowed.
void require_number(std::string_view place, double value);

}  // namespace flexlot
