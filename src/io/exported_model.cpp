#include <utility>

#include "flexlot/check.hpp"
#include "flexlot/error.hpp"
#include "io/model_formats.hpp"
#include "mip/formulation.hpp"
#include "mip/model_size.hpp"
#include "model/deadline.hpp"
#include "model/lot_rules.hpp"
#include "prepare/prepared_plant.hpp"

namespace flexlot {
namespace {

// The model leaves the firm lots out, and so could not show that they break a rule.
std::optional<std::string> firm_fault(const Instance& instance) {
  if (instance.firm_lots.empty()) return std::nullopt;
  // The setups of a machine that keeps them depend on the order, and so stay in the model.
  Instance lenient = instance;
  lenient.changeovers.clear();
  for (Link& link : lenient.links) {
    if (keeps_setup(lenient, link)) link.setup_time = 0;
  }
  for (const Fault& fault : check(lenient, instance.firm_lots).faults) {
    if (fault.rule != Rule::kNeverLate) return fault.message;
  }
  return std::nullopt;
}

}  // namespace

mip::LinearModel exported_model(const Instance& instance) {
  mip::require_fit(instance, mip::setup_count(instance), "an LP or MPS file",
                   "List fewer links, or use fewer, longer periods.");
  if (const std::optional<std::string> fault = firm_fault(instance)) {
    throw InputError("no plan exists, so there is no model to write. " + *fault);
  }
  const prepare::PreparedPlant net = prepare::net_out(instance);
  mip::LinearModel model = mip::Formulation(net.plant, {}, mip::Units::kAsGiven).model();
  const int row = model.add_row({mip::Role::kOneIsOne}, 1, 1);
  model.add_column({mip::Role::kOne}, net.sunk_cost + std::exchange(model.offset, 0), kUnlimited);
  model.add_entry(row, 1);
  return model;
}

}  // namespace flexlot
