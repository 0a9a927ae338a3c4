// A study's two kinds of file; docs/studies.md describes them. The parsers throw InputError.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "study/run_record.hpp"

namespace flexlot::study {

std::string to_json(const std::vector<RunSpec>& runs);
std::string to_json(const RunRecord& record);

std::vector<RunSpec> parse_run_list(std::string_view text);
RunRecord parse_run_record(std::string_view text);

}  // namespace flexlot::study
