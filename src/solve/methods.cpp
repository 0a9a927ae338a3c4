// The methods by name. The rows are in the order of Method.
#include <algorithm>
#include <array>

#include "model/text.hpp"
#include "solve/run.hpp"

namespace flexlot {
namespace {

struct MethodEntry {
  Method method;
  std::string_view name;
  void (*run)(const Run&);
};

constexpr std::array kMethods = {MethodEntry{Method::kAuto, "auto", run_auto},
                                 MethodEntry{Method::kMip, "mip", run_mip},
                                 MethodEntry{Method::kHeur1, "heur1", run_heur1},
                                 MethodEntry{Method::kHeur2, "heur2", run_heur2},
                                 MethodEntry{Method::kHeur3, "heur3", run_heur3}};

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

bool is_heuristic(Method method) { return method != Method::kAuto && method != Method::kMip; }

void run_chosen_method(const Run& run) { entry_of(run.options.method).run(run); }

}  // namespace flexlot
