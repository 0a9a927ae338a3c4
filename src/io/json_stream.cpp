#include "io/json_stream.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "flexlot/error.hpp"
#include "model/text.hpp"

namespace flexlot {
namespace {

using Json = nlohmann::json;
using Kind = JsonValue::Kind;

constexpr std::size_t kDeepest = 16;

// The parser tells its listener no positions, so we watch how far it has read.
class WatchedIterator {
 public:
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  explicit WatchedIterator(const char*& at) : at_(&at) {}
  reference operator*() const { return **at_; }
  WatchedIterator& operator++() {
    ++*at_;
    return *this;
  }
  bool operator==(const WatchedIterator& other) const { return *at_ == *other.at_; }

 private:
  const char** at_;
};

class Listener {
 public:
  Listener(std::string_view text, std::string_view format, std::span<const std::string_view> lists,
           const RecordHandler& on_record)
      : text_(text), format_(format), lists_(lists), on_record_(on_record) {}

  JsonRecord parse() && {
    const char* end = text_.data() + text_.size();
    Json::sax_parse(WatchedIterator(read_to_), WatchedIterator(end), this);
    return std::move(top_);
  }

  // What the parser calls.
  bool null() { return scalar(Kind::kNull, 0); }
  bool boolean(bool value) { return scalar(Kind::kBoolean, value ? 1 : 0); }
  bool number_integer(std::int64_t value) {
    return scalar(Kind::kNumber, static_cast<double>(value));
  }
  bool number_unsigned(std::uint64_t value) {
    return scalar(Kind::kNumber, static_cast<double>(value));
  }
  bool number_float(double value, const std::string& /*text*/) {
    return scalar(Kind::kNumber, value);
  }
  bool string(std::string& text) { return scalar(Kind::kText, 0, text); }
  static bool binary(Json::binary_t& /*bytes*/) { return false; }
  bool start_object(std::size_t /*size*/) { return open(Kind::kObject); }
  bool start_array(std::size_t /*size*/) { return open(Kind::kArray); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }

  bool key(std::string& name) {
    if (inside_.back() == Inside::kTop || inside_.back() == Inside::kRecord) field_ = name;
    if (inside_.back() == Inside::kMap) add_key(name);
    return true;
  }

  [[noreturn]] bool parse_error(std::size_t position, const std::string& token,
                                const nlohmann::detail::exception& error) {
    constexpr int kNumberOverflow = 406;
    const std::string_view before = text_.substr(0, position - 1);
    const std::size_t column = before.size() - (before.find_last_of("\r\n") + 1) + 1;
    const std::string place = fmt::format("line {}, column {}", line(), column);
    if (error.id == kNumberOverflow) {
      throw InputError(
          fmt::format("{}: {} is past the limit of 1e12. Use a larger unit.", place, quote(token)));
    }
    if (position > text_.size()) {
      throw InputError(
          fmt::format("{}: the file ends in the middle of the JSON. It is cut short, "
                      "or lacks a closing bracket: get a whole copy, or add the bracket.",
                      place));
    }
    const std::string_view found = text_.substr(before.size(), 20);
    throw InputError(fmt::format(
        "{}: this is not valid JSON at {}. Look just before it for a missing or extra comma, "
        "bracket or double quote. JSON has no comments, and writes decimals with a point.",
        place, quote(found.substr(0, std::max<std::size_t>(found.find_first_of("\r\n"), 1)))));
  }

 private:
  enum class Inside { kTop, kList, kRecord, kMap, kFlatArray, kIgnored };

  // The parser may have read one character past the value.
  int line() {
    for (; counted_to_ + 1 < read_to_; ++counted_to_) {
      if (counted_to_[0] == '\n' || (counted_to_[0] == '\r' && counted_to_[1] != '\n')) ++line_;
    }
    return line_;
  }

  bool in_list_field() const {
    return inside_.back() == Inside::kTop && std::count(lists_.begin(), lists_.end(), field_) > 0;
  }

  // Stores a value where it belongs, if it is kept at all.
  JsonValue* store(JsonValue value) {
    if (inside_.empty()) top_.fail("", value, "an object: { ... }");
    switch (inside_.back()) {
      case Inside::kTop:
        if (in_list_field() && value.kind != Kind::kArray)
          top_.fail(field_, value, "an array: [ ... ]");
        if (field_ == "format" && value.text != format_) {
          top_.fail(field_, value, fmt::format("a file of format \"{}\" here", format_));
        }
        return &(top_.add(field_, value.line) = std::move(value));
      case Inside::kRecord:
        return &(record_.add(field_, value.line) = std::move(value));
      case Inside::kMap:
        return &map_->elements.emplace_back(std::move(value));
      case Inside::kList:
        top_.fail(fmt::format("{}[{}]", list_, list_size_), value, "an object: { ... }");
      case Inside::kFlatArray:
        append(std::move(value));
        break;
      case Inside::kIgnored:
        break;
    }
    return nullptr;
  }

  void add_key(const std::string& name) {
    if (map_->keys.size() == kMaxItems) {
      record_.fail(printable(field_), line(),
                   "this object has more names than a plant can have items. Name each one once.");
    }
    map_->keys.push_back(name);
  }

  void append(JsonValue value) {
    if (array_->elements.size() < kMaxPeriods) {
      array_->elements.push_back(std::move(value));
    } else if (value.kind != Kind::kObject && field_ != "assumptions") {  // neither is by period
      (inside_.size() > 2 ? record_ : top_)
          .fail(printable(field_), value.line,
                "this array is past the limit of 1,000 periods. Use fewer, longer periods.");
    }
  }

  bool scalar(Kind kind, double number, const std::string& text = {}) {
    store({kind, line(), number, text, {}});
    return true;
  }

  bool open(Kind kind) {
    if (inside_.size() == kDeepest) {
      top_.fail("", line(),
                "brackets are nested too deeply here. flexlot's files go five deep at "
                "most: see docs/formats.md.");
    }
    inside_.push_back(enter(kind));
    return true;
  }

  Inside enter(Kind kind) {
    if (kind == Kind::kObject && inside_.empty()) return Inside::kTop;
    if (kind == Kind::kObject && inside_.back() == Inside::kList) {
      record_.reset(list_, list_size_++, line());
      return Inside::kRecord;
    }
    JsonValue* const value = store({kind, line(), 0, {}, {}});
    if (kind == Kind::kObject && inside_.back() == Inside::kRecord) {
      map_ = value;
      return Inside::kMap;
    }
    if (value == nullptr || kind == Kind::kObject) return Inside::kIgnored;
    if (in_list_field()) {
      list_ = field_;
      list_size_ = 0;
      return Inside::kList;
    }
    array_ = value;
    return Inside::kFlatArray;
  }

  bool close() {
    if (inside_.back() == Inside::kRecord) on_record_(record_);
    inside_.pop_back();
    return true;
  }

  std::string_view text_;
  std::string_view format_;
  std::span<const std::string_view> lists_;
  const RecordHandler& on_record_;
  const char* read_to_ = text_.data();
  const char* counted_to_ = text_.data();
  int line_ = 1;

  std::vector<Inside> inside_;
  std::string field_;
  std::string list_;
  int list_size_ = 0;
  JsonValue* array_ = nullptr;
  JsonValue* map_ = nullptr;
  JsonRecord top_;
  JsonRecord record_;
};

}  // namespace

JsonRecord stream_json(std::string_view text, std::string_view format,
                       std::span<const std::string_view> lists, const RecordHandler& on_record) {
  return Listener(text, format, lists, on_record).parse();
}

}  // namespace flexlot
