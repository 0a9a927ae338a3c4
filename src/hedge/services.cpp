#include "hedge/services.hpp"

#include <algorithm>
#include <cmath>

#include "hedge/statistics.hpp"
#include "model/link_table.hpp"
#include "model/typical.hpp"

namespace flexlot::hedging {
namespace {

constexpr double kLeastCorrelation = 0.3;
// A link whose share of its item is never under this much of its most is used whatever happens.
constexpr double kSteadyShare = 0.6;
// A machine's load includes the item's own demand, and must explain this much more to be named.
constexpr double kLeadOfLoad = 0.05;

// Each has a value for each scenario.
using Series = std::vector<double>;

class ThreatFinder {
 public:
  ThreatFinder(const Instance& instance, const Hedge& hedge)
      : instance_(instance),
        demands_(instance.items.size()),
        loads_(instance.machines.size(), Series(hedge.scenarios.size())),
        losses_(instance.machines.size()) {
    const int periods = instance.period_count();
    for (const auto& [scenario, plan] : hedge.scenarios) {
      futures_.weights.push_back(scenario.weight);
      const auto sum = [&](const std::map<int, PerPeriod>& changes, int index,
                           const PerPeriod& usual) {
        return (changes.contains(index) ? changes.at(index) : usual).sum(periods);
      };
      for (int i = 0; i < instance.item_count(); ++i)
        demands_[i].push_back(sum(scenario.demand, i, instance.items[i].demand));
      for (int j = 0; j < instance.machine_count(); ++j)
        losses_[j].push_back(-sum(scenario.capacity, j, instance.machines[j].capacity));
    }
    for (const Link& link : instance.links) {
      const double time = link.installed ? ordinary_mean(link.unit_time) : 0;
      for (std::size_t s = 0; time > 0 && s < hedge.scenarios.size(); ++s)
        loads_[link.machine][s] += time * demands_[link.item][s];
    }
    // Among draws, so much correlation can come by chance.
    least_ =
        std::max(kLeastCorrelation,
                 hedge.is_drawn ? 2 / std::sqrt(static_cast<double>(hedge.scenarios.size())) : 0);
  }

  void name_threat(LinkService& service, const Series& made) const {
    const int item = instance_.links[service.link].item;
    Series share = made;
    for (std::size_t s = 0; s < share.size(); ++s)
      share[s] = demands_[item][s] > 0 ? share[s] / demands_[item][s] : 0;
    const auto [least, greatest] = std::ranges::minmax(share);
    if (least >= kSteadyShare * greatest) return;
    double most = least_;
    const auto consider = [&](Threat threat, std::optional<int> machine, const Series& values,
                              double lead) {
      const double correlation = futures_.correlation(made, values) - lead;
      if (correlation <= most) return;
      most = correlation;
      service.threat = threat;
      service.machine = machine;
    };
    consider(Threat::kDemand, std::nullopt, demands_[item], 0);
    for (const Link& home : instance_.links) {
      if (home.item != item || !home.installed) continue;
      consider(Threat::kLoad, home.machine, loads_[home.machine], kLeadOfLoad);
      consider(Threat::kBreakdown, home.machine, losses_[home.machine], 0);
    }
  }

 private:
  const Instance& instance_;
  Futures futures_;
  std::vector<Series> demands_;
  std::vector<Series> loads_;
  std::vector<Series> losses_;
  double least_ = 0;
};

}  // namespace

std::vector<LinkService> services_of(const Instance& instance, const Hedge& hedge) {
  const LinkTable table(instance);
  std::map<int, Series> made;
  for (const int k : hedge.new_links) made[k].resize(hedge.scenarios.size());
  for (std::size_t s = 0; s < hedge.scenarios.size(); ++s) {
    for (const Lot& lot : hedge.scenarios[s].plan.lots) {
      const auto found = made.find(table.find(lot.item, lot.machine));
      if (found != made.end()) found->second[s] += lot.quantity;
    }
  }
  const ThreatFinder finder(instance, hedge);
  std::vector<LinkService> services;
  for (const auto& [k, quantities] : made) {
    LinkService& service = services.emplace_back(LinkService{k});
    for (std::size_t s = 0; s < quantities.size(); ++s) {
      const auto& [scenario, plan] = hedge.scenarios[s];
      if (!std::ranges::binary_search(plan.new_links, k)) continue;
      ++service.scenarios;
      service.weight += scenario.weight;
      service.mean_quantity += scenario.weight * quantities[s];
    }
    service.busiest_scenario =
        static_cast<int>(std::ranges::max_element(quantities) - quantities.begin());
    finder.name_threat(service, quantities);
  }
  std::ranges::stable_sort(services, std::greater(), [](const LinkService& service) {
    return std::pair(service.scenarios, service.mean_quantity);
  });
  return services;
}

}  // namespace flexlot::hedging
