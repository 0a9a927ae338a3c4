#include <fmt/format.h>

#include <memory>

#include "commands.hpp"
#include "io/replace_file.hpp"
#include "model/text.hpp"
#include "report/study_markdown.hpp"
#include "report/study_report.hpp"
#include "terminal.hpp"

namespace flexlot::app {
namespace {

struct BenchReportArguments {
  std::vector<std::string> folders;
  std::optional<std::string> output;
  std::optional<std::string> baseline;
};

ExitStatus run(const BenchReportArguments& arguments) {
  namespace fs = std::filesystem;
  const std::vector<fs::path> folders(arguments.folders.begin(), arguments.folders.end());
  const study::Results results = study::read_results(folders);
  const study::Comparison comparison = study::compare(results.records, arguments.baseline);

  const fs::path output = arguments.output.value_or(folders.front() / "report");
  replace_files(output, study_report(results, comparison));
  print(study_markdown(results, comparison));
  if (!results.missing.empty()) {
    warn(fmt::format("the study is not complete. Runs missing: {}, the first being {}.",
                     results.missing.size(), quote(results.missing.front().id())));
  }
  show_step(printable(fmt::format("Wrote {}, with CSV tables and SVG profiles beside it",
                                  (output / "report.md").string())));
  return kDone;
}

}  // namespace

Command add_bench_report(CLI::App& bench) {
  const auto arguments = std::make_shared<BenchReportArguments>();
  CLI::App& command = *bench.add_subcommand("report", "Write a study's tables and profiles");
  command.add_option("STUDY", arguments->folders, "Its folder, or the folders of its shards")
      ->required()
      ->type_name("");
  command.add_option("-o,--output", arguments->output, "Default: report, in the first STUDY")
      ->type_name("FOLDER");
  command
      .add_option("--baseline", arguments->baseline,
                  "The method whose cost and bound the others are set against (default mip)")
      ->type_name("METHOD");
  command.footer(
      "Examples:\n"
      "  flexlot bench report study\n"
      "  flexlot bench report shard1 shard2 shard3 --baseline auto -o report");
  return {&command, [arguments] { return run(*arguments); }};
}

}  // namespace flexlot::app
