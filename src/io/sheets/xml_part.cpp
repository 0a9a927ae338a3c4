#include "io/sheets/xml_part.hpp"

#include <expat.h>
#include <fmt/format.h>

#include <charconv>
#include <exception>
#include <memory>
#include <new>

namespace flexlot::sheets {
namespace {

constexpr int kDeepestXml = 64;

std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

class XmlStream {
 public:
  XmlStream(const std::string& part, XmlListener& listener)
      : part_(part), listener_(listener), parser_(XML_ParserCreate(nullptr), XML_ParserFree) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(parser_.get(), on_open, on_close);
    XML_SetCharacterDataHandler(parser_.get(), on_text);
    XML_SetStartDoctypeDeclHandler(parser_.get(), on_doctype);
  }

  // Unpacking comes first, so a part that lies about its size costs no parsing.
  void read(const ZipArchive& archive, std::size_t size) {
    auto* const room = static_cast<char*>(XML_GetBuffer(parser_.get(), static_cast<int>(size) + 1));
    if (room == nullptr) throw std::bad_alloc();
    archive.unpack(part_, {room, size});
    if (XML_ParseBuffer(parser_.get(), static_cast<int>(size), XML_TRUE) == XML_STATUS_OK) return;
    if (failure_) std::rethrow_exception(failure_);
    fail(XML_ErrorString(XML_GetErrorCode(parser_.get())));
  }

 private:
  [[noreturn]] void fail(std::string_view reason) const {
    fail_as_damaged(fmt::format("{}: {}", part_, reason));
  }

  // An exception must not pass through the parser, which is C.
  template <typename Action>
  static void guarded(void* data, Action action) {
    XmlStream& stream = *static_cast<XmlStream*>(data);
    if (stream.failure_) return;
    try {
      action(stream);
    } catch (...) {
      stream.failure_ = std::current_exception();
      XML_StopParser(stream.parser_.get(), XML_FALSE);
    }
  }

  static void on_open(void* data, const char* name, const char** attributes) {
    guarded(data, [&](XmlStream& stream) {
      if (++stream.depth_ > kDeepestXml) stream.fail("it is nested too deeply");
      stream.listener_.open(local_name(name), Attributes(attributes));
    });
  }

  static void on_close(void* data, const char* name) {
    guarded(data, [&](XmlStream& stream) {
      --stream.depth_;
      stream.listener_.close(local_name(name));
    });
  }

  static void on_text(void* data, const char* text, int size) {
    guarded(data, [&](XmlStream& stream) { stream.listener_.text({text, text + size}); });
  }

  // No workbook has one, and its entities could grow without limit.
  static void on_doctype(void* data, const char* /*name*/, const char* /*system*/,
                         const char* /*public*/, int /*has_subset*/) {
    guarded(data, [](XmlStream& stream) { stream.fail("it declares a document type"); });
  }

  const std::string& part_;
  XmlListener& listener_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_;
  std::exception_ptr failure_;
  int depth_ = 0;
};

}  // namespace

std::string_view Attributes::operator[](std::string_view name) const {
  for (const char** pair = pairs_; *pair != nullptr; pair += 2) {
    if (local_name(pair[0]) == name) return pair[1];
  }
  return "";
}

int Attributes::number(std::string_view name, int absent) const {
  const std::string_view text = (*this)[name];
  int value = -1;
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value >= 0 ? value : absent;
}

bool Attributes::is_true(std::string_view name) const {
  return (*this)[name] == "1" || (*this)[name] == "true";
}

void read_xml(const ZipArchive& archive, const std::string& part, XmlListener& listener) {
  const std::optional<std::size_t> size = archive.size_of(part);
  if (!size) fail_as_damaged(fmt::format("{} is missing", part));
  XmlStream(part, listener).read(archive, *size);
}

}  // namespace flexlot::sheets
