#pragma once

#include <string>
#include <unordered_map>

namespace flexlot::sheets {

/// A workbook keeps each string, font and format once, in a list, and refers to it by its place.
class XlsxPool {
 public:
  /// Adds the XML element, unless it is there.
  int place_of(const std::string& element) {
    const auto [entry, is_new] = places_.try_emplace(element, size());
    if (is_new) xml_ += element;
    return entry->second;
  }

  int size() const { return static_cast<int>(places_.size()); }
  /// All the elements, in order.
  const std::string& xml() const { return xml_; }

 private:
  std::unordered_map<std::string, int> places_;
  std::string xml_;
};

}  // namespace flexlot::sheets
