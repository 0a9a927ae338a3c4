// Tells each input's format from its content.
#include <array>
#include <cctype>

#include "explain/unused_setups.hpp"
#include "flexlot/io.hpp"
#include "io/file.hpp"
#include "io/json_formats.hpp"
#include "io/naming.hpp"
#include "io/tables/table_formats.hpp"
#include "io/text_file.hpp"
#include "io/trigeiro.hpp"
#include "model/limits.hpp"
#include "model/text.hpp"

namespace flexlot {
namespace {

namespace fs = std::filesystem;

constexpr auto kPeriodLengthNames = std::to_array<std::string_view>({"day", "week", "month"});

void refuse_parallel_capacity(const ReadOptions& options) {
  if (!options.parallel_capacity) return;
  throw InputError("a parallel capacity applies to Trigeiro files only. Leave it out.");
}

// Nothing if the bytes are no workbook, and their file's name does not say that they are.
std::optional<sheets::Book> as_workbook(const fs::path& path, std::string& bytes) {
  if (sheets::looks_like_workbook(bytes)) return sheets::open_workbook(std::move(bytes));
  sheets::refuse_foreign_extension(path);
  if (extension_of(path) != ".xlsx" || bytes.empty() || bytes.starts_with('{')) return std::nullopt;
  throw InputError(
      "despite its name, this is no .xlsx workbook. Open it in a spreadsheet, and save it as one.");
}

char first_sign(const std::string& text) { return text[text.find_first_not_of(" \t\r\n")]; }

Instance parse_text_instance(const fs::path& path, const std::string& text,
                             const ReadOptions& options) {
  const char first = first_sign(text);
  if (std::isdigit(static_cast<unsigned char>(first)) != 0 && extension_of(path) != ".csv") {
    Instance instance = parse_trigeiro(text, options);
    validate(instance);
    return instance;
  }
  if (first != '{' && extension_of(path) == ".csv") {
    throw InputError(
        "an instance takes several CSV files. Give the folder that holds items.csv, machines.csv, "
        "links.csv and demand.csv.");
  }
  if (first != '{' && extension_of(path) != ".json") {
    throw InputError(
        "line 1: this is no workbook, nor JSON, which starts with {, nor a Trigeiro file, which "
        "starts with two numbers. See docs/formats.md.");
  }
  refuse_parallel_capacity(options);
  Instance instance = instance_from_json(text);
  warn_of_unused_setups(instance, options.on_warning);
  return instance;
}

Instance parse_instance(const fs::path& path, const ReadOptions& options) {
  if (extension_of(path) == ".lp" || extension_of(path) == ".mps") {
    throw InputError(
        "flexlot writes this format for other solvers, and does not read it. Give the instance "
        "that it was made from.");
  }
  const auto from_tables = [&](const sheets::Book& book) {
    refuse_parallel_capacity(options);
    return tables::read_instance_tables(book, options.on_warning, options.period_length);
  };
  if (is_folder(path)) return from_tables(sheets::open_csv_folder(path, options.on_warning));
  std::string bytes = read_file(path);
  if (const auto book = as_workbook(path, bytes)) return from_tables(*book);
  if (options.period_length && options.on_warning) {
    options.on_warning("a period length applies to tables only, and changes nothing here.");
  }
  return parse_text_instance(path, text_of(std::move(bytes), options.on_warning), options);
}

enum class Wanted { kPlan, kStart, kPlanOrHedge };

std::variant<PlanFile, HedgeFile> parse_plan(const fs::path& path, const Instance& instance,
                                             const WarningHandler& on_warning, Wanted wanted) {
  const bool is_start = wanted == Wanted::kStart;
  std::string bytes = read_file(path);
  std::optional<sheets::Book> book = as_workbook(path, bytes);
  if (!book) {
    std::string text = text_of(std::move(bytes), on_warning);
    if (first_sign(text) == '{' || extension_of(path) == ".json") {
      if (wanted == Wanted::kPlanOrHedge) {
        if (std::optional<HedgeFile> hedge = parse_json_hedge(text, instance))
          return std::move(*hedge);
      }
      return is_start ? start_from_json(text, instance, on_warning)
                      : parse_json_plan(text, instance);
    }
    book = {{sheets::csv_entry(
        "lots", [text] { return text; }, on_warning)}};
  }
  return tables::read_plan_tables(*book, instance, on_warning, is_start);
}

std::variant<PlanFile, HedgeFile> read_wanted(const fs::path& path, const Instance& instance,
                                              const WarningHandler& on_warning, Wanted wanted) {
  return naming(
      path, [&] { return parse_plan(path, instance, naming_warnings(path, on_warning), wanted); });
}

}  // namespace

std::string_view name_of(PeriodLength length) {
  return kPeriodLengthNames[static_cast<std::size_t>(length)];
}

PeriodLength period_length_named(std::string_view name) {
  return static_cast<PeriodLength>(choice_named("period length", name, kPeriodLengthNames));
}

Instance read_instance(const fs::path& path, const ReadOptions& options) {
  require_number("the parallel capacity", options.parallel_capacity.value_or(0));
  require_number("the backlog cost", options.backlog_cost.value_or(0));
  require_number("the budget", options.budget.value_or(0));
  ReadOptions named = options;
  named.on_warning = naming_warnings(path, options.on_warning);
  Instance instance = naming(path, [&] { return parse_instance(path, named); });
  if (instance.name.empty()) instance.name = stem_of(path);
  if (options.budget) {
    instance.budget = *options.budget;
    std::erase(instance.assumptions, tables::kNoBudget);
  }
  if (options.backlog_cost) {
    for (Item& item : instance.items) item.backlog_cost = *options.backlog_cost;
  }
  return instance;
}

PlanFile read_plan(const fs::path& path, const Instance& instance,
                   const WarningHandler& on_warning) {
  return std::get<PlanFile>(read_wanted(path, instance, on_warning, Wanted::kPlan));
}

PlanFile read_start(const fs::path& path, const Instance& instance,
                    const WarningHandler& on_warning) {
  return std::get<PlanFile>(read_wanted(path, instance, on_warning, Wanted::kStart));
}

std::variant<PlanFile, HedgeFile> read_plan_or_hedge(const fs::path& path, const Instance& instance,
                                                     const WarningHandler& on_warning) {
  return read_wanted(path, instance, on_warning, Wanted::kPlanOrHedge);
}

HedgeFile read_hedge(const fs::path& path, const Instance& instance,
                     const WarningHandler& on_warning) {
  return naming(path, [&] {
    std::optional<HedgeFile> hedge =
        parse_json_hedge(read_text(path, naming_warnings(path, on_warning)), instance);
    if (hedge) return std::move(*hedge);
    throw InputError("this is no hedge file. Give the JSON file that flexlot hedge writes.");
  });
}

Frontier read_frontier(const fs::path& path, const Instance& instance,
                       const WarningHandler& on_warning) {
  const WarningHandler named = naming_warnings(path, on_warning);
  return naming(path, [&] { return parse_json_frontier(read_text(path, named), instance, named); });
}

}  // namespace flexlot
