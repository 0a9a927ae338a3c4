#include "model/shortfall.hpp"

#include "model/shortfall/proofs.hpp"

namespace flexlot {

std::optional<std::string> find_shortfall(const Instance& instance) {
  using namespace shortfall;
  const Commitments commitments(instance);
  if (Proof found = firm_lots_clash(commitments)) return found;
  const std::vector<Need> needs = list_needs(commitments);
  if (needs.empty()) return std::nullopt;
  for (const auto prove : {too_little_output, too_much_stock}) {
    for (const Need& need : needs) {
      if (Proof found = prove(commitments, need)) return found;
    }
  }
  for (const auto prove : {too_little_time, too_little_budget, too_little_storage}) {
    if (Proof found = prove(commitments, needs)) return found;
  }
  return std::nullopt;
}

}  // namespace flexlot
