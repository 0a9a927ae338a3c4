// Findings in words, for every kind of report. They hold no user's text.
#pragma once

#include <string>
#include <vector>

#include "flexlot/frontier.hpp"
#include "flexlot/replan.hpp"

namespace flexlot {

/// What the worth of a link is, and that it is an estimate.
inline constexpr std::string_view kWorthMeaning =
    "An estimate: how much the cost rose when the plant was planned again without this link, "
    "keeping the other new links and buying none in its place. The worths need not add up to the "
    "saving, because links help and replace each other.";

/// "about 6,902", or why there is no figure.
std::string worth_text(const LinkWorth& worth);

/// What more budget saves, and the budgets that give 90% and 99% of that.
std::string frontier_finding(const Frontier& frontier);

/// "41 lots kept, 3 new and 1 moved".
std::string changes_text(const Changes& changes);

/// "a, b and c", or "a, b and 7 more".
std::string listed(std::vector<std::string> parts, std::size_t most);

/// With a capital and a full stop.
std::string as_sentence(std::string clause);

/// "lost sales" for the part "lost_sales".
std::string in_words(std::string_view name);

/// A plan's cost, or why there is none.
std::string cost_text(const Plan& plan);

/// "optimal", "0.15%" or "-". Under a design, the gap is to the design's own best plan.
std::string gap_text(const Plan& plan);

/// The share of the possible saving, if there is any.
std::optional<double> share_saved(const Frontier& frontier, const Plan& plan);
std::string share_saved_text(const Frontier& frontier, const Plan& plan);

}  // namespace flexlot
