#include "report/figures.hpp"

#include <fmt/format.h>

#include <cmath>

#include "model/text.hpp"

namespace flexlot {

std::string amount(double value) {
  if (std::abs(value) >= 1) return number_text(std::round(value * 100) / 100);
  return fmt::format("{:.3g}", value);
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", number_text(static_cast<double>(count)), noun,
                     count == 1 ? "" : "s");
}

std::string percent(double part, double whole) {
  return whole > 0 ? fmt::format("{:.0f}%", 100 * part / whole) : "-";
}

std::string gap_percent(double gap) { return fmt::format("{:.2f}%", std::ceil(gap * 1e4) / 100); }

}  // namespace flexlot
