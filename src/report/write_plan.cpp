#include "flexlot/io.hpp"
#include "io/naming.hpp"
#include "io/output_format.hpp"
#include "io/text_file.hpp"
#include "report/plan_pages.hpp"

namespace flexlot {
namespace {

std::string plan_bytes(const Instance& instance, const Plan& plan, Format format) {
  if (format == Format::kXlsx) return sheets::to_xlsx(plan_pages(instance, plan));
  if (format == Format::kCsv) return sheets::to_csv(lots_page(instance, plan));
  return to_json(instance, plan);
}

}  // namespace

void write_plan(const std::filesystem::path& path, const Instance& instance, const Plan& plan) {
  const Format format = output_format(path, Content::kPlan);
  write_text(path, naming(path, [&] { return plan_bytes(instance, plan, format); }));
}

}  // namespace flexlot
