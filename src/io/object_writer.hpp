// Writes JSON with one record to a line, so that files are easy to read, edit and compare.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace flexlot {

std::string json_text(const std::string& text);
std::string json_number(std::optional<double> number);
/// A finished object, indented to stand within a record of another.
std::string nested(std::string_view object);

class ObjectWriter {
 public:
  explicit ObjectWriter(std::string_view format);

  void field(std::string_view name, std::string_view json);

  /// An array with one text to a line.
  void texts(std::string_view name, const std::vector<std::string>& lines);

  /// `fields_of` gives what stands between the braces of each record.
  template <typename Record, typename Fields>
  void list(std::string_view name, const std::vector<Record>& records, Fields fields_of) {
    field(name, "[");
    for (const Record& record : records) {
      text_ += &record == records.data() ? "\n    {" : ",\n    {";
      text_ += fields_of(record);
      text_ += '}';
    }
    text_ += records.empty() ? "]" : "\n  ]";
  }

  std::string finish() && { return std::move(text_ += "\n}\n"); }

 private:
  std::string text_;
};

}  // namespace flexlot
