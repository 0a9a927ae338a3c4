#include <utility>

#include "io/model_formats.hpp"
#include "mip/formulation.hpp"
#include "mip/model_size.hpp"
#include "model/deadline.hpp"

namespace flexlot {

mip::LinearModel exported_model(const Instance& instance) {
  mip::require_fit(instance, mip::setup_count(instance), "an LP or MPS file",
                   "List fewer links, or use fewer, longer periods.");
  mip::LinearModel model = mip::Formulation(instance, {}, mip::Units::kAsGiven).model();
  const int row = model.add_row({mip::Role::kOneIsOne}, 1, 1);
  model.add_column({mip::Role::kOne}, std::exchange(model.offset, 0), kUnlimited);
  model.add_entry(row, 1);
  return model;
}

}  // namespace flexlot
