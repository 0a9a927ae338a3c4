#include "mip/model_size.hpp"

#include <fmt/format.h>

#include "flexlot/error.hpp"
#include "model/text.hpp"

namespace flexlot::mip {
namespace {

// Setups, changeovers and item-periods. HiGHS takes some 5 kB for each.
constexpr double kLargestModel = 1'000'000;

double model_size(const Instance& instance, std::int64_t setups) {
  return static_cast<double>(setups) + 1.0 * instance.item_count() * instance.period_count();
}

}  // namespace

bool fits(const Instance& instance, std::int64_t setups) {
  return model_size(instance, setups) <= kLargestModel;
}

void require_fit(const Instance& instance, std::int64_t setups, std::string_view who,
                 std::string_view remedy) {
  if (fits(instance, setups)) return;
  throw InputError(
      fmt::format("{} cannot hold this model: it has {} {}link-periods and item-periods, and the "
                  "most is {}. {}",
                  who, number_text(model_size(instance, setups)),
                  instance.changeovers.empty() ? "" : "possible changeovers, ",
                  number_text(kLargestModel), remedy));
}

}  // namespace flexlot::mip
