// Picks the format of each file, and puts the file's name on whatever is said about it.
#include "flexlot/io.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "io/encoding.hpp"
#include "io/file.hpp"
#include "io/json_formats.hpp"
#include "io/trigeiro.hpp"
#include "model/limits.hpp"
#include "model/text.hpp"

namespace flexlot {
namespace {

namespace fs = std::filesystem;

std::string with_name(const fs::path& path, std::string_view message) {
  return fmt::format("{}: {}", printable(path.string()), message);
}

template <typename Action>
auto naming(const fs::path& path, Action action) {
  try {
    return action();
  } catch (const InputError& error) {
    throw InputError(with_name(path, error.what()));
  }
}

WarningHandler naming_warnings(const fs::path& path, const WarningHandler& on_warning) {
  if (!on_warning) return {};
  return [=](const std::string& warning) { on_warning(with_name(path, warning)); };
}

bool has_json_extension(const fs::path& path) {
  std::string extension = path.extension().string();
  std::transform(extension.begin(), extension.end(), extension.begin(),
                 [](unsigned char letter) { return std::tolower(letter); });
  return extension == ".json";
}

void require_known_extension(const fs::path& path) {
  if (has_json_extension(path)) return;
  throw InputError("the extension names no format that flexlot writes. End the name with .json.");
}

constexpr std::string_view kBlanks = " \t\r\n";

std::string read_text(const fs::path& path, const WarningHandler& on_warning) {
  std::string text = to_utf8(read_file(path), on_warning);
  if (text.find_first_not_of(kBlanks) == std::string::npos) {
    throw InputError("the file is empty. Check the name, or save the file again.");
  }
  return text;
}

Instance parse_instance(const fs::path& path, const ReadOptions& options) {
  const std::string text = read_text(path, options.on_warning);
  const char first = text[text.find_first_not_of(kBlanks)];
  if (std::isdigit(static_cast<unsigned char>(first)) != 0) {
    Instance instance = parse_trigeiro(text, options);
    validate(instance);
    return instance;
  }
  if (first != '{' && !has_json_extension(path)) {
    throw InputError(
        "line 1: this is neither JSON, which starts with {, nor a Trigeiro file, which starts with "
        "two numbers. See docs/formats.md.");
  }
  if (options.parallel_capacity) {
    throw InputError("a parallel capacity applies to Trigeiro files only. Leave it out.");
  }
  return parse_json_instance(text);
}

void write_text(const fs::path& path, const std::string& text) {
  naming(path, [&] {
    require_known_extension(path);
    replace_file(path, text);
  });
}

}  // namespace

Instance read_instance(const fs::path& path, const ReadOptions& options) {
  require_number("the parallel capacity", options.parallel_capacity.value_or(0));
  require_number("the backlog cost", options.backlog_cost.value_or(0));
  require_number("the budget", options.budget.value_or(0));
  ReadOptions named = options;
  named.on_warning = naming_warnings(path, options.on_warning);
  Instance instance = naming(path, [&] { return parse_instance(path, named); });
  if (instance.name.empty()) instance.name = path.stem().string();
  if (options.budget) instance.budget = *options.budget;
  if (options.backlog_cost) {
    for (Item& item : instance.items) item.backlog_cost = *options.backlog_cost;
  }
  return instance;
}

PlanFile read_plan(const fs::path& path, const Instance& instance,
                   const WarningHandler& on_warning) {
  return naming(path, [&] {
    return parse_json_plan(read_text(path, naming_warnings(path, on_warning)), instance);
  });
}

void require_writable(const fs::path& path) {
  naming(path, [&] {
    require_known_extension(path);
    require_replaceable(path);
  });
}

void write_instance(const fs::path& path, const Instance& instance) {
  validate(instance);
  const std::string text = to_json(instance);
  if (text.size() > kMaxFileBytes) {
    throw InputError(with_name(path,
                               "the file would be past the limit of 256 MiB, and could not "
                               "be read back. Use a smaller instance."));
  }
  write_text(path, text);
}

void write_plan(const fs::path& path, const Instance& instance, const Plan& plan) {
  write_text(path, to_json(instance, plan));
}

}  // namespace flexlot
