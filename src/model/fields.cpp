#include "model/fields.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace flexlot {
namespace {

// A member's value, or null if it is optional and absent.
template <typename Value>
const Value* given(const Value& value) {
  return &value;
}

template <typename Value>
const Value* given(const std::optional<Value>& value) {
  return value ? &*value : nullptr;
}

template <typename Value>
constexpr bool kIsSeries = std::is_same_v<std::remove_cvref_t<Value>, PerPeriod>;

template <typename Record>
const Record& blank_record() {
  static const Record blank{};
  return blank;
}

}  // namespace

template <typename Record>
bool Field<Record>::varies() const {
  return std::holds_alternative<PerPeriod Record::*>(member_) ||
         std::holds_alternative<std::optional<PerPeriod> Record::*>(member_);
}

template <typename Record>
std::optional<double> Field<Record>::default_value() const {
  const auto& blank = blank_record<Record>();
  return is_given(blank) ? std::optional(at(blank)) : std::nullopt;
}

template <typename Record>
bool Field<Record>::is_given(const Record& record) const {
  return std::visit([&](auto member) { return given(record.*member) != nullptr; }, member_);
}

template <typename Record>
bool Field<Record>::is_same(const Record& one, const Record& other) const {
  return std::visit([&](auto member) { return one.*member == other.*member; }, member_);
}

template <typename Record>
bool Field<Record>::is_default(const Record& record) const {
  return is_same(record, blank_record<Record>());
}

template <typename Record>
double Field<Record>::at(const Record& record, int period) const {
  const auto read = [&](auto member) -> double {
    const auto& value = *given(record.*member);
    if constexpr (kIsSeries<decltype(value)>) {
      return value[period];
    } else {
      return value;
    }
  };
  return std::visit(read, member_);
}

template <typename Record>
const PerPeriod* Field<Record>::series(const Record& record) const {
  const auto find = [&](auto member) -> const PerPeriod* {
    if constexpr (kIsSeries<decltype(*given(record.*member))>) return given(record.*member);
    return nullptr;
  };
  return std::visit(find, member_);
}

template <typename Record>
PerPeriod* Field<Record>::series(Record& record) const {
  return const_cast<PerPeriod*>(series(std::as_const(record)));
}

template <typename Record>
void Field<Record>::assign(Record& record, const PerPeriod& values) const {
  const auto write = [&](auto member) {
    using Value = std::remove_cvref_t<decltype(*given(record.*member))>;
    if constexpr (kIsSeries<Value>) {
      record.*member = values;
    } else {
      record.*member = static_cast<Value>(values[0]);
    }
  };
  std::visit(write, member_);
}

template <typename Record>
const Field<Record>& field_named(std::string_view name) {
  const auto found = std::ranges::find(fields_of<Record>(), name, &FieldSpec::name);
  if (found == fields_of<Record>().end()) throw std::logic_error("no such field");
  return *found;
}

template class Field<Instance>;
template class Field<Item>;
template class Field<Machine>;
template class Field<Link>;
template const Field<Instance>& field_named(std::string_view);
template const Field<Item>& field_named(std::string_view);
template const Field<Machine>& field_named(std::string_view);
template const Field<Link>& field_named(std::string_view);

}  // namespace flexlot
