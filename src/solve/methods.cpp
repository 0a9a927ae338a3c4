// The methods by name. The rows are in the order of Method.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "flexlot/error.hpp"
#include "model/lot_rules.hpp"
#include "model/text.hpp"
#include "solve/run.hpp"

namespace flexlot {
namespace {

struct MethodEntry {
  Method method;
  std::string_view name;
  void (*run)(const Run&);
  /// Absent for a method that takes the whole model from the search or the MIP.
  std::optional<LotRules> only_rules = std::nullopt;
};

// heur2 and heur3 judge links by the backlog that any quantity could clear. These rules only change
// the demand and the time that are left.
constexpr LotRules kPlainAfterPreparation{LotRule::kAvailableFrom, LotRule::kReceipts,
                                          LotRule::kFirmLots, LotRule::kFrozenPeriods};

constexpr std::array kMethods = {
    MethodEntry{Method::kAuto, "auto", run_auto}, MethodEntry{Method::kMip, "mip", run_mip},
    MethodEntry{Method::kHeur1, "heur1", run_heur1},
    MethodEntry{Method::kHeur2, "heur2", run_heur2, kPlainAfterPreparation},
    MethodEntry{Method::kHeur3, "heur3", run_heur3, kPlainAfterPreparation}};

const MethodEntry& entry_of(Method method) { return kMethods.at(static_cast<std::size_t>(method)); }

}  // namespace

std::vector<Method> all_methods() {
  std::vector<Method> methods;
  methods.reserve(kMethods.size());
  for (const MethodEntry& entry : kMethods) methods.push_back(entry.method);
  return methods;
}

std::string_view to_string(Method method) { return entry_of(method).name; }

Method method_named(std::string_view name) {
  std::array<std::string_view, kMethods.size()> names;
  std::transform(kMethods.begin(), kMethods.end(), names.begin(),
                 [](const MethodEntry& entry) { return entry.name; });
  return kMethods.at(choice_named("method", name, names)).method;
}

void require_support(Method method, const Instance& instance) {
  const MethodEntry& entry = entry_of(method);
  if (!entry.only_rules) return;
  const LotRules others = rules_in(instance).without(*entry.only_rules);
  if (others.is_empty()) return;
  throw InputError(fmt::format("method {} does not support {}. Use method auto, mip or heur1.",
                               entry.name, others.names()));
}

bool is_heuristic(Method method) { return method != Method::kAuto && method != Method::kMip; }

void run_chosen_method(const Run& run) { entry_of(run.options.method).run(run); }

}  // namespace flexlot
