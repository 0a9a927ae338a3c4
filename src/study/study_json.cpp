#include "study/study_json.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "io/json_stream.hpp"
#include "io/object_writer.hpp"

namespace flexlot::study {
namespace {

constexpr std::string_view kStudyFormat = "flexlot-study/1";
constexpr std::string_view kRunFormat = "flexlot-run/1";
constexpr auto kStudyLists = std::to_array<std::string_view>({"runs"});

std::vector<std::pair<std::string_view, std::string>> fields_of(const RunSpec& spec) {
  const Subject& subject = spec.subject;
  return {
      {"instance", json_text(subject.name)},        {"fingerprint", json_text(subject.fingerprint)},
      {"items", std::to_string(subject.items)},     {"machines", std::to_string(subject.machines)},
      {"periods", std::to_string(subject.periods)}, {"capacity", json_number(subject.capacity)},
      {"method", json_text(spec.method)},           {"seed", std::to_string(spec.seed)},
      {"time_limit", json_number(spec.time_limit)}, {"work_limit", json_number(spec.work_limit)},
      {"threads", std::to_string(spec.threads)}};
}

// A cost may pass the limit on an instance's numbers.
std::optional<double> number_or_null(const JsonRecord& record, std::string_view field) {
  const JsonValue& value = record.require(field);
  if (value.kind == JsonValue::Kind::kNull) return std::nullopt;
  return value.number > kMaxNumber ? value.number : record.number(field);
}

int count_in(const JsonRecord& record, std::string_view field) {
  const double count = record.number(field);
  if (count != std::floor(count) || count > 1e9) {
    record.fail(field, record.require(field), "a whole number");
  }
  return static_cast<int>(count);
}

RunSpec spec_in(const JsonRecord& record) {
  return {{record.text("instance"), record.text("fingerprint"), count_in(record, "items"),
           count_in(record, "machines"), count_in(record, "periods"),
           number_or_null(record, "capacity")},
          record.text("method"),
          static_cast<std::uint64_t>(count_in(record, "seed")),
          number_or_null(record, "time_limit"),
          number_or_null(record, "work_limit"),
          count_in(record, "threads")};
}

}  // namespace

std::string to_json(const std::vector<RunSpec>& runs) {
  ObjectWriter out(kStudyFormat);
  out.list("runs", runs, [](const RunSpec& spec) {
    std::vector<std::string> fields;
    for (const auto& [name, json] : fields_of(spec)) {
      fields.push_back(fmt::format("\"{}\": {}", name, json));
    }
    return fmt::format("{}", fmt::join(fields, ", "));
  });
  return std::move(out).finish();
}

std::string to_json(const RunRecord& record) {
  ObjectWriter out(kRunFormat);
  for (const auto& [name, json] : fields_of(record.spec)) out.field(name, json);
  out.field("status", json_text(record.status));
  out.field("cost", json_number(record.cost));
  out.field("lower_bound", json_number(record.lower_bound));
  out.field("seconds", fmt::format("{:.3f}", record.seconds));
  out.field("reason", json_text(record.reason));
  return std::move(out).finish();
}

std::vector<RunSpec> parse_run_list(std::string_view text) {
  std::vector<RunSpec> runs;
  const auto add_run = [&](const JsonRecord& run) { runs.push_back(spec_in(run)); };
  stream_json(text, kStudyFormat, kStudyLists, add_run).require("runs");
  return runs;
}

RunRecord parse_run_record(std::string_view text) {
  const JsonRecord record = stream_json(text, kRunFormat, {}, {});
  return {spec_in(record),
          record.text("status"),
          number_or_null(record, "cost"),
          number_or_null(record, "lower_bound"),
          record.number("seconds"),
          record.text("reason")};
}

}  // namespace flexlot::study
