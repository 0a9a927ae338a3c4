#pragma once

#include <functional>
#include <span>
#include <string_view>

#include "io/json_record.hpp"

namespace flexlot {

using RecordHandler = std::function<void(const JsonRecord&)>;

/// Parses a JSON object and returns its fields. Those named in `lists` must be arrays of objects,
/// which go to `on_record` one at a time and are not kept. So no tree is ever built.
///
/// A `format` field, if there is one, must equal `format`. Throws InputError.
JsonRecord stream_json(std::string_view text, std::string_view format,
                       std::span<const std::string_view> lists, const RecordHandler& on_record);

}  // namespace flexlot
