#include "flexlot/io.hpp"
#include "flexlot/report.hpp"
#include "io/model_formats.hpp"
#include "io/naming.hpp"
#include "io/output_format.hpp"
#include "io/text_file.hpp"
#include "report/frontier_pages.hpp"
#include "report/hedge_pages.hpp"
#include "report/plan_pages.hpp"

namespace flexlot {

void write_plan(const std::filesystem::path& path, const Instance& instance, const Plan& plan,
                const Frontier* frontier) {
  const Format format = output_format(path, Content::kPlan);
  const auto bytes = [&] {
    if (format == Format::kXlsx) return sheets::to_xlsx(plan_pages(instance, plan));
    if (format == Format::kCsv) return sheets::to_csv(lots_page(instance, plan));
    return format == Format::kHtml ? to_html(instance, plan, frontier) : to_json(instance, plan);
  };
  write_text(path, naming(path, bytes));
}

void write_frontier(const std::filesystem::path& path, const Instance& instance,
                    const Frontier& frontier) {
  const Format format = output_format(path, Content::kFrontier);
  const auto bytes = [&] {
    if (format == Format::kXlsx) return sheets::to_xlsx(frontier_pages(instance, frontier));
    if (format == Format::kCsv) return sheets::to_csv(curve_page(instance, frontier));
    return format == Format::kHtml ? to_html(instance, frontier) : to_json(instance, frontier);
  };
  write_text(path, naming(path, bytes));
}

void write_hedge(const std::filesystem::path& path, const Instance& instance, const Hedge& hedge) {
  const Format format = output_format(path, Content::kHedge);
  const auto bytes = [&] {
    if (format == Format::kXlsx) return sheets::to_xlsx(hedge_pages(instance, hedge));
    if (format == Format::kCsv) return sheets::to_csv(services_page(instance, hedge));
    return format == Format::kHtml ? to_html(instance, hedge) : to_json(instance, hedge);
  };
  write_text(path, naming(path, bytes));
}

void write_hedged_frontier(const std::filesystem::path& path, const Instance& instance,
                           const HedgedFrontier& frontier) {
  const Format format = output_format(path, Content::kFrontier);
  const auto bytes = [&] {
    if (format == Format::kXlsx) return sheets::to_xlsx(frontier_pages(instance, frontier));
    if (format == Format::kCsv) return sheets::to_csv(curve_page(instance, frontier.curve));
    return format == Format::kHtml ? to_html(instance, frontier) : to_json(instance, frontier);
  };
  write_text(path, naming(path, bytes));
}

void write_hedged_instance(const std::filesystem::path& path, const Instance& instance,
                           const HedgeOptions& options) {
  const Format format = output_format(path, Content::kInstance);
  Instance listed = instance;
  listed.scenarios = scenarios_of(instance, options);
  if (format != Format::kLp && format != Format::kMps) return write_instance(path, listed);
  write_text(path, naming(path, [&] {
               const ExportedModel model = exported_model(instance, listed.scenarios);
               return format == Format::kLp ? to_lp(model) : to_mps(model);
             }));
}

}  // namespace flexlot
