#include "report/figures.hpp"

#include <fmt/format.h>

#include <cmath>

#include "model/text.hpp"

namespace flexlot {

std::string amount(double value) {
  if (std::abs(value) >= 1) return number_text(std::round(value * 100) / 100);
  return fmt::format("{:.3g}", value);
}

std::string rough(double value) {
  return amount(std::abs(value) >= 1000 ? std::round(value) : value);
}

std::string quantity(double value) { return amount(value >= 100 ? std::round(value) : value); }

std::string plant_size(const Instance& instance) {
  return fmt::format("{}, {}, {}", counted(instance.items.size(), "item"),
                     counted(instance.machines.size(), "machine"),
                     counted(instance.periods.size(), "period"));
}

std::string plant_heading(const Instance& instance) {
  return printable(instance.name) + (instance.name.empty() ? "" : ": ") + plant_size(instance);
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
