#pragma once

#include <span>
#include <string_view>

namespace flexlot::sheets {

struct Currency {
  /// Its code, or a sign that several currencies share.
  std::string_view name;
  /// Folded, with spaces between them: what may stand beside a number, and what only in a heading.
  std::string_view marks;
  std::string_view words;
  /// The shared sign that may mean it.
  std::string_view sign;
};

std::span<const Currency> currencies();

/// Whether two names may be of one currency, as "$" and "USD" may.
bool may_be_one_currency(std::string_view one, std::string_view other);

}  // namespace flexlot::sheets
