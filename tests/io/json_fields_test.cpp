// Whatever the table of fields has, JSON, validation, the schema and the manual have too.
#include <cstdlib>

#include "flexlot/io.hpp"
#include "io/file.hpp"
#include "io/text_file.hpp"
#include "model/fields.hpp"
#include "support/instance_schema.hpp"
#include "support/testing.hpp"

namespace flexlot::test {
namespace {

Instance plant_that_allows_safety_stock() {
  Instance plant = small_plant();
  for (Item& item : plant.items) item.shortfall_cost = 0.5;
  return plant;
}

TEST(Schema, IsThatOfTheFields) {
  const std::string path = FLEXLOT_SOURCE_DIR "/schemas/instance.schema.json";
  // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing sets it
  if (std::getenv("FLEXLOT_REFRESH") != nullptr) write_text(path, instance_schema());
  EXPECT_EQ(read_file(path), instance_schema()) << "To refresh it, run: ./make schema";
}

TEST(JsonFields, EachComesBackAsItWasWritten) {
  Instance plant = plant_that_allows_safety_stock();
  each_field(plant, [&](auto& record, const auto& field) {
    const auto former = record;
    const bool was_zero = field.is_given(record) && field.at(record) == 0;
    const double other = field.type() == FieldType::kFlag ? (was_zero ? 1 : 0) : 2.5;
    field.assign(record, {other, 2, 3, 4});
    EXPECT_FALSE(field.is_same(record, former)) << field.name;
    EXPECT_EQ(instance_from_json(to_json(plant)), plant) << field.name;
  });
}

TEST(JsonFields, EachIsValidated) {
  Instance plant = plant_that_allows_safety_stock();
  each_field(plant, [&](auto& record, const auto& field) {
    if (field.type() == FieldType::kFlag) return;
    const auto fault_with = [&](const PerPeriod& values) {
      field.assign(record, values);
      return refusal([&] { validate(plant); });
    };
    const std::string name(field.name);
    EXPECT_THAT(fault_with(-1), HasSubstr(name + ": -1"));
    if (field.varies()) {
      EXPECT_THAT(fault_with({1, 2}), HasSubstr(name + ": 2 values for 4 periods"));
    }
    if (field.range == FieldRange::kAboveZero) {
      EXPECT_THAT(fault_with(0), HasSubstr(name + ": 0 is not allowed"));
    }
    EXPECT_EQ(fault_with(1), "no error");
  });
}

TEST(JsonFields, FirmLotsAndFirstPeriodsComeBackAsTheyWereWritten) {
  Instance plant = small_plant();
  plant.firm_lots = {{plant.links[0].item, plant.links[0].machine, 1, 12.5}};
  plant.frozen_periods = 2;
  plant.links[1].available_from = 3;
  EXPECT_EQ(instance_from_json(to_json(plant)), plant);
  plant.firm_lots.push_back(plant.firm_lots.front());
  EXPECT_THAT(refusal([&] { validate(plant); }), HasSubstr("firm_lots[0] is in the same place"));
}

TEST(JsonFields, EachIsInTheManual) {
  const std::string page = read_file(FLEXLOT_SOURCE_DIR "/docs/formats.md");
  const Instance plant = small_plant();
  each_field(plant, [&](const auto& /*record*/, const auto& field) {
    EXPECT_THAT(page, HasSubstr("`" + std::string(field.name) + (field.varies() ? "`*" : "`")));
  });
}

}  // namespace
}  // namespace flexlot::test
