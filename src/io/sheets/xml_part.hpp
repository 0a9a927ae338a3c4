// Reads one XML part of a workbook as a stream. As a tree, a large sheet would take gigabytes.
#pragma once

#include <string>
#include <string_view>

#include "io/sheets/zip_archive.hpp"

namespace flexlot::sheets {

/// Names come without their namespace prefixes, which differ between the programs that write them.
class Attributes {
 public:
  explicit Attributes(const char** pairs) : pairs_(pairs) {}

  /// Empty if there is none.
  std::string_view operator[](std::string_view name) const;
  /// `absent` unless it is a whole number that is not negative.
  int number(std::string_view name, int absent) const;
  bool is_true(std::string_view name) const;

 private:
  const char** pairs_;
};

class XmlListener {
 public:
  virtual ~XmlListener() = default;
  virtual void open(std::string_view element, const Attributes& attributes) = 0;
  virtual void close(std::string_view /*element*/) {}
  /// May come in pieces.
  virtual void text(std::string_view /*piece*/) {}
};

/// Throws InputError if the part is absent or malformed, and whatever the listener throws.
void read_xml(const ZipArchive& archive, const std::string& part, XmlListener& listener);

/// For parts that say all they have to say in attributes.
template <typename OnElement>
void read_elements(const ZipArchive& archive, const std::string& part, OnElement on_element) {
  struct Listener : XmlListener {
    explicit Listener(OnElement& action) : on_element(action) {}
    void open(std::string_view element, const Attributes& attributes) override {
      on_element(element, attributes);
    }
    OnElement& on_element;
  } listener(on_element);
  read_xml(archive, part, listener);
}

}  // namespace flexlot::sheets
