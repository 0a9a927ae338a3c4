// What every kind of report says of a hedge, so that they all agree.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "flexlot/hedge.hpp"
#include "report/forced_links.hpp"

namespace flexlot {

struct Finding {
  std::string_view question;
  /// The answer in a few words, and what follows them.
  std::string lead;
  std::string rest;
};

/// Of a valid hedge: what to buy, what that saves, what trusting the forecast would cost, what to
/// expect, and how sure that is.
std::vector<Finding> hedge_findings(const Instance& instance, const Hedge& hedge,
                                    const NameStyle& name);

/// "50 drawn scenarios".
std::string scenarios_text(int count, bool is_drawn);

/// What the comparison was measured on, and how to read it.
std::string comparison_note(const Hedge& hedge);

/// A row's mean, and that less the chosen links', each with its standard error. Or why it has none.
std::string mean_text(const ComparisonRow& row);
std::string difference_text(const Hedge& hedge, const ComparisonRow& row);
std::string on_time_text(double share);

/// "high demand for Cola".
std::string threat_text(const Instance& instance, const Hedge& hedge, const LinkService& service,
                        const NameStyle& name);

/// What the costs of a hedged frontier are.
std::string hedged_frontier_note(const HedgedFrontier& frontier);

}  // namespace flexlot
