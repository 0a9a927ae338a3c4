#pragma once

#include <functional>
#include <span>
#include <string_view>

#include "io/json_record.hpp"

namespace flexlot {

/// Receives an element of a list, and the file's top-level fields so far.
using RecordHandler = std::function<void(const JsonRecord& record, const JsonRecord& top)>;

/// Parses a JSON object and returns its fields. Those named in `lists` must be arrays of objects,
/// which go to `on_record` one at a time and are not kept. So no tree is ever built, and a file
/// that is past a limit is refused where it passes it.
///
/// A `format` field, if there is one, must equal `format`. Throws InputError.
JsonRecord stream_json(std::string_view text, std::string_view format,
                       std::span<const std::string_view> lists, const RecordHandler& on_record);

}  // namespace flexlot
