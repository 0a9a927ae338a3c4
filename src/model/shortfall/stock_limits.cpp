// Never-late items against max_stock and storage. What has been made so far never falls, so a need
// in one period and a limit in a later one can clash: receipts may come on top of what was made.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/deadline.hpp"
#include "model/requirements.hpp"
#include "model/shortfall/proofs.hpp"
#include "model/text.hpp"

namespace flexlot::shortfall {
namespace {

// For each period, the least that must have been made by its end, since later periods can make only
// so much. Where all lots are multiples of one size, so is their sum.
std::vector<double> least_made(const Commitments& commitments, const Need& need, bool is_sized) {
  double step = kUnlimited;
  double smallest = kUnlimited;
  for (const Link* link : need.links) {
    step = std::min(step, multiple_of(*link));
    smallest = std::min(smallest, commitments.least_output(*link));
  }
  const auto is_in_step = [&](const Link* link) {
    return std::fmod(multiple_of(*link), step) == 0;
  };
  if (!is_sized || step == 0 || !std::ranges::all_of(need.links, is_in_step)) step = 0;
  if (!is_sized) smallest = 0;

  const std::vector<double> output = most_output(commitments, need);
  const double slack = 2 * need.tolerance.back();
  std::vector<double> least(output.size());
  double later = 0;
  for (int t = static_cast<int>(output.size()) - 1; t >= 0; --t) {
    double made = std::max(later, need.required[t]);
    if (made > slack) {
      made = std::max({made, smallest, step > 0 ? step * std::ceil((made - slack) / step) : 0});
    }
    least[t] = made;
    later = made - output[t];
  }
  for (std::size_t t = 1; t < least.size(); ++t) least[t] = std::max(least[t], least[t - 1]);
  return least;
}

// Beyond what its initial stock, receipts and firm lots leave.
double added_stock(const Need& need, double made, int period) {
  return std::max(made - std::max(need.uncovered[period], 0.0), 0.0);
}

// Why so much must have been made by then.
std::string why_so_much(const Commitments& commitments, const Need& need, double made, int period) {
  const Instance& instance = commitments.instance();
  std::vector<std::string> machines;
  for (const Link* link : need.links)
    machines.push_back(quote(instance.machines[link->machine].name));
  const double unsized = least_made(commitments, need, false)[period];
  std::string why = "demand";
  if (unsized > need.required[period]) {
    why = fmt::format("what {} cannot make later", listed(machines));
  } else if (need.required[period] > need.uncovered[period]) {
    const auto due = std::ranges::lower_bound(need.required, need.required[period]);
    why = fmt::format("demand in period {}, before later receipts or firm lots come",
                      quote(instance.periods[due - need.required.begin()]));
  }
  return fmt::format("at least {} must be made by then, for {}{}", number_text(made), why,
                     made > unsized
                         ? ", in lots that keep the min_lot and lot_multiple on " + listed(machines)
                         : "");
}

}  // namespace

Proof too_much_stock(const Commitments& commitments, const Need& need) {
  const Item& item = *need.item;
  if (!item.max_stock) return std::nullopt;
  const std::vector<double> least = least_made(commitments, need, true);
  for (int t = 0; t < std::ssize(least); ++t) {
    const double stock = least[t] - need.uncovered[t];
    const double limit = std::max((*item.max_stock)[t], -need.uncovered[t]);
    if (!exceeds(stock - 2 * need.tolerance.back(), limit, 1)) continue;
    return fmt::format(
        "{} may never be late, and so has a stock of at least {} after period {}, where its "
        "max_stock allows {}: {}. Raise its max_stock, or give it a backlog_cost.",
        quote(item.name), number_text(stock), quote(commitments.instance().periods[t]),
        number_text(limit), why_so_much(commitments, need, least[t], t));
  }
  return std::nullopt;
}

Proof too_little_storage(const Commitments& commitments, std::span<const Need> needs) {
  const Instance& instance = commitments.instance();
  if (!instance.storage) return std::nullopt;
  std::vector<std::vector<double>> least;
  double slack = 0;
  for (const Need& need : needs) {
    least.push_back(least_made(commitments, need, true));
    slack += 2 * need.item->space * need.tolerance.back();
  }
  for (int t = 0; t < instance.period_count(); ++t) {
    const auto space_of = [&](std::size_t n) {
      return needs[n].item->space * added_stock(needs[n], least[n][t], t);
    };
    double taken = commitments.firm().space_taken[t];
    std::size_t largest = 0;
    for (std::size_t n = 0; n < needs.size(); ++n) {
      taken += space_of(n);
      if (space_of(n) > space_of(largest)) largest = n;
    }
    const double limit = commitments.firm().space_limit[t];
    if (!exceeds(taken - slack, limit, 1)) continue;
    std::vector<std::string> names;
    for (std::size_t n = 0; n < needs.size(); ++n) {
      if (space_of(n) > 0) names.push_back(quote(needs[n].item->name));
    }
    return fmt::format(
        "{} may never be late, and so all stock takes at least {} after period {}, where storage "
        "allows {}. Of {}, {}. Raise the storage, or give {} a backlog_cost.",
        listed(names), number_text(taken), quote(instance.periods[t]), number_text(limit),
        quote(needs[largest].item->name),
        why_so_much(commitments, needs[largest], least[largest][t], t),
        names.size() > 1 ? "one of them" : "it");
  }
  return std::nullopt;
}

}  // namespace flexlot::shortfall
