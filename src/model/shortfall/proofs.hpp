// Plain proofs that no plan exists, in the order in which they are tried. Each may assume that
// those before it found nothing.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "model/shortfall/need.hpp"

namespace flexlot::shortfall {

using Proof = std::optional<std::string>;

/// The firm lots alone lack a link, come too early, overload a machine or overspend.
Proof firm_lots_clash(const Commitments& commitments);

/// The item's links, all working for it alone, make too little in time.
Proof too_little_output(const Commitments& commitments, const Need& need);
/// Whatever keeps the item on time leaves more stock than it may have.
Proof too_much_stock(const Commitments& commitments, const Need& need);

/// Items together outgrow the machines that they share.
Proof too_little_time(const Commitments& commitments, std::span<const Need> needs);
/// Items each need a new link, and the budget cannot buy them all.
Proof too_little_budget(const Commitments& commitments, std::span<const Need> needs);
/// What items must make ahead does not fit the store together.
Proof too_little_storage(const Commitments& commitments, std::span<const Need> needs);

/// Parted by commas. Of many, it names the first few.
std::string listed(std::vector<std::string> names);

}  // namespace flexlot::shortfall
