#include "mip/setup_guide.hpp"

#include <cmath>
#include <utility>

#include "mip/highs.hpp"
#include "model/link_table.hpp"

namespace flexlot::mip {
namespace {

constexpr double kLeastDispute = 0.05;

}  // namespace

SetupGuide::SetupGuide(const Instance& instance, Formulation formulation, const Deadline& deadline)
    : instance_(instance), formulation_(std::move(formulation)) {
  formulation_.tighten();
  LinearModel model = formulation_.model();
  model.is_integer.assign(model.is_integer.size(), false);
  values_ = run_highs(model, {.deadline = deadline}).values;
}

std::vector<bool> SetupGuide::disputed_setups(std::span<const Lot> lots) const {
  const LinearModel& model = formulation_.model();
  const std::vector<double> own = formulation_.values_of(lots);
  const LinkTable links(instance_);
  const int periods = instance_.period_count();
  std::vector<bool> is_disputed(instance_.links.size() * periods);
  for (int column = 0; column < model.column_count(); ++column) {
    const Meaning& meaning = model.column_meaning[column];
    const bool is_mounted = meaning.role == Role::kMounted;
    if (!is_mounted && meaning.role != Role::kSetup && meaning.role != Role::kLastingSetup)
      continue;
    if (meaning.item < 0) continue;  // set up for nothing
    const int link = links.find(meaning.item, meaning.machine);
    if (link == kNoLink || std::abs(own[column] - values_[column]) < kLeastDispute) continue;
    is_disputed[link * periods + meaning.period] = true;
    if (is_mounted && meaning.period + 1 < periods)
      is_disputed[link * periods + meaning.period + 1] = true;
  }
  return is_disputed;
}

}  // namespace flexlot::mip
