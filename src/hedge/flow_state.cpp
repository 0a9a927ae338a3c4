#include "hedge/flow_state.hpp"

#include <cmath>

#include "model/budget.hpp"

namespace flexlot::hedging {
namespace {

constexpr double kWorkPerColumn = 9e-9;
constexpr double kWorkPerLook = 4e-9;
constexpr int kCasesBetweenTests = 16;
// In standard errors.
constexpr double kHopeless = 0.8;
// Of a machine's time: about what a new link takes before the prices change.
constexpr double kUsualTake = 0.2;

}  // namespace

FlowState::FlowState(const Instance& plant, const FlowModel& model)
    : plant_(plant), model_(model), trial_shipments_(model.cases().size()) {
  for (int k = 0; k < plant.link_count(); ++k) {
    if (plant.links[k].installed) installed_.push_back(k);
  }
  for (const FlowModel::Case& each : model.cases()) shipments_.emplace_back(each.transport);
}

double FlowState::spent() const { return spent_on(plant_, links_); }

double FlowState::work() const {
  return kWorkPerColumn * static_cast<double>(solver_.steps()) +
         kWorkPerLook * static_cast<double>(looks_);
}

std::optional<double> FlowState::try_change(const LinkChange& change, double limit, Random& random,
                                            const Deadline& deadline) {
  trial_links_ = links_;
  for (const int k : change.dropped) std::erase(trial_links_, k);
  trial_links_.insert(trial_links_.end(), change.added.begin(), change.added.end());
  std::ranges::sort(trial_links_);
  std::vector<int> open = installed_;
  open.insert(open.end(), trial_links_.begin(), trial_links_.end());
  changed_.clear();
  trial_rise_ = 0;
  double squares = 0;
  const int count = static_cast<int>(shipments_.size());
  for (int done = 1, c = random.below(count); done <= count; ++done, c = (c + 1) % count) {
    const auto& [transport, weight] = model_.cases()[c];
    const Shipment& now = shipments_[c];
    const auto gains = [&, &problem = transport](int k) {
      return saving_rate(problem, now, k) > 0;
    };
    const auto needs = [&, &problem = transport](int k) { return rests_on(problem, now, k); };
    if (!is_solved_ || std::ranges::any_of(change.added, gains) ||
        std::ranges::any_of(change.dropped, needs)) {
      solver_.solve(transport, open, change.dropped, trial_shipments_[c] = now);
      changed_.push_back(c);
      const double rise = weight * (trial_shipments_[c].cost - now.cost);
      trial_rise_ += rise;
      squares += rise * rise;
    }
    if (done == count || (is_solved_ && done % kCasesBetweenTests != 0)) continue;
    const double share = 1.0 * done / count;
    const double error =
        std::sqrt(std::max(squares - trial_rise_ * trial_rise_ / done, 0.0) * (1 - share));
    if (trial_rise_ - kHopeless * error > std::max(limit * share, 0.0) || deadline.has_passed())
      return std::nullopt;
  }
  looks_ += count * std::ssize(open);
  return trial_rise_;
}

void FlowState::accept() {
  for (const int c : changed_) std::swap(shipments_[c], trial_shipments_[c]);
  changed_.clear();
  links_ = trial_links_;
  is_solved_ = true;
  cost_ = 0;
  for (std::size_t c = 0; c < shipments_.size(); ++c)
    cost_ += model_.cases()[c].weight * shipments_[c].cost;
}

std::vector<double> FlowState::promises() const {
  std::vector<double> promises(plant_.links.size());
  for (std::size_t c = 0; c < shipments_.size(); ++c) {
    const auto& [transport, weight] = model_.cases()[c];
    for (int k = 0; k < plant_.link_count(); ++k) {
      const double rate = saving_rate(transport, shipments_[c], k);
      if (rate <= 0) continue;
      const Route& route = transport.routes[k];
      promises[k] +=
          weight * rate *
          std::min(transport.demand[route.item], kUsualTake * route.open_share / route.time);
    }
  }
  looks_ += std::ssize(shipments_) * plant_.link_count();
  return promises;
}

std::vector<double> FlowState::flows() const {
  std::vector<double> flows(plant_.links.size());
  for (std::size_t c = 0; c < shipments_.size(); ++c)
    add_flows(model_.cases()[c].transport, shipments_[c], model_.cases()[c].weight, flows);
  return flows;
}

}  // namespace flexlot::hedging
