// Picks the format of each file.
#include "flexlot/io.hpp"

#include <fmt/format.h>

#include <cctype>

#include "io/file.hpp"
#include "io/json_formats.hpp"
#include "io/model_formats.hpp"
#include "io/naming.hpp"
#include "io/text_file.hpp"
#include "io/trigeiro.hpp"
#include "model/limits.hpp"

namespace flexlot {
namespace {

namespace fs = std::filesystem;

void require_known_extension(const fs::path& path, Content content) {
  const std::string extension = extension_of(path);
  const bool is_instance = content == Content::kInstance;
  if (extension == ".json" || (is_instance && (extension == ".lp" || extension == ".mps"))) return;
  throw InputError(fmt::format(
      "the extension names no format that flexlot writes {} in. End the name with {}.",
      is_instance ? "an instance" : "a plan", is_instance ? ".json, .lp or .mps" : ".json"));
}

Instance parse_instance(const fs::path& path, const ReadOptions& options) {
  if (extension_of(path) == ".lp" || extension_of(path) == ".mps") {
    throw InputError(
        "flexlot writes this format for other solvers, and does not read it. Give the instance "
        "that it was made from.");
  }
  const std::string text = read_text(path, options.on_warning);
  const char first = text[text.find_first_not_of(" \t\r\n")];
  if (std::isdigit(static_cast<unsigned char>(first)) != 0) {
    Instance instance = parse_trigeiro(text, options);
    validate(instance);
    return instance;
  }
  if (first != '{' && extension_of(path) != ".json") {
    throw InputError(
        "line 1: this is neither JSON, which starts with {, nor a Trigeiro file, which starts with "
        "two numbers. See docs/formats.md.");
  }
  if (options.parallel_capacity) {
    throw InputError("a parallel capacity applies to Trigeiro files only. Leave it out.");
  }
  return parse_json_instance(text);
}

std::string instance_text(const fs::path& path, const Instance& instance) {
  require_known_extension(path, Content::kInstance);
  if (extension_of(path) == ".lp") return to_lp(instance);
  if (extension_of(path) == ".mps") return to_mps(instance);
  std::string text = to_json(instance);
  if (text.size() <= kMaxFileBytes) return text;
  throw InputError(
      "the file would be past the limit of 256 MiB, and could not be read back. Use a smaller "
      "instance.");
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

void require_writable(const fs::path& path, Content content) {
  naming(path, [&] {
    require_known_extension(path, content);
    require_replaceable(path);
  });
}

void write_instance(const fs::path& path, const Instance& instance) {
  validate(instance);
  write_text(path, naming(path, [&] { return instance_text(path, instance); }));
}

void write_plan(const fs::path& path, const Instance& instance, const Plan& plan) {
  naming(path, [&] { require_known_extension(path, Content::kPlan); });
  write_text(path, to_json(instance, plan));
}

}  // namespace flexlot
