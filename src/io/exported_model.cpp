#include <utility>

#include "flexlot/check.hpp"
#include "flexlot/error.hpp"
#include "io/model_formats.hpp"
#include "mip/extensive_form.hpp"
#include "mip/model_size.hpp"
#include "model/deadline.hpp"
#include "model/lot_rules.hpp"
#include "prepare/prepared_plant.hpp"

namespace flexlot {
namespace {

// The model leaves the firm lots out, and so could not show that they break a rule.
void require_sound_firm_lots(const Instance& instance) {
  if (instance.firm_lots.empty()) return;
  // The setups of a machine that keeps them depend on the order, and so stay in the model.
  Instance lenient = instance;
  lenient.changeovers.clear();
  for (Link& link : lenient.links) {
    if (keeps_setup(lenient, link)) link.setup_time = 0;
  }
  for (const Fault& fault : check(lenient, instance.firm_lots).faults) {
    if (fault.rule != Rule::kNeverLate)
      throw InputError("no plan exists, so there is no model to write. " + fault.message);
  }
}

mip::LinearModel model_of(const Instance& instance) {
  const prepare::PreparedPlant net = prepare::net_out(instance);
  mip::LinearModel model = mip::Formulation(net.plant, {}, mip::Units::kAsGiven).model();
  model.offset += net.sunk_cost;
  return model;
}

}  // namespace

ExportedModel exported_model(const Instance& instance, std::span<const Scenario> scenarios) {
  const Instance forecast = in_scenario(instance, {});
  mip::require_fit(
      forecast, mip::setup_count(forecast) * std::max<std::int64_t>(std::ssize(scenarios), 1),
      "an LP or MPS file",
      scenarios.empty() ? "List fewer links, or use fewer, longer periods."
                        : "Use fewer scenarios, list fewer links, or use fewer periods.");
  if (scenarios.empty()) require_sound_firm_lots(forecast);
  for (const Scenario& scenario : scenarios)
    require_sound_firm_lots(in_scenario(forecast, scenario));
  mip::LinearModel model =
      scenarios.empty() ? model_of(forecast)
                        : mip::ExtensiveForm(forecast, scenarios, mip::Units::kAsGiven).model();
  const int row = model.add_row({mip::Role::kOneIsOne}, 1, 1);
  model.add_column({mip::Role::kOne}, std::exchange(model.offset, 0), kUnlimited);
  model.add_entry(row, 1);
  return {std::move(model), ModelNames(instance, scenarios)};
}

}  // namespace flexlot
