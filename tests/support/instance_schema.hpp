#pragma once

#include <string>

namespace flexlot::test {

/// The text of schemas/instance.schema.json, from the table of fields.
std::string instance_schema();

}  // namespace flexlot::test
