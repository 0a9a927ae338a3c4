#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <memory>

#include "arguments.hpp"
#include "commands.hpp"
#include "model/text.hpp"
#include "solve/cores.hpp"
#include "study/open_runs.hpp"
#include "study_runner.hpp"
#include "terminal.hpp"

namespace flexlot::app {
namespace {

constexpr auto kPresets = std::to_array<std::string_view>({"paper"});

struct BenchRunArguments {
  study::StudySettings settings;
  std::vector<std::string> instances;
  std::string folder;
  std::optional<std::string> preset;
  std::vector<std::string> capacities;
  std::vector<std::string> methods;
  std::vector<std::string> seeds = {"1"};
  std::optional<double> time_factor;
  int jobs = 0;
  std::string shard = "1/1";
  bool retry_failed = false;
  bool dry_run = false;
  bool only_prepares = false;
};

// "heur1", or "auto:5" for a time limit of its own.
study::Entrant entrant_named(const std::string& text) {
  const std::size_t colon = text.find(':');
  study::Entrant entrant{method_named(text.substr(0, colon))};
  if (colon != std::string::npos) {
    entrant.time_limit = parse_number("--methods", text.substr(colon + 1));
  }
  return entrant;
}

study::StudySettings settings_of(const BenchRunArguments& arguments) {
  study::StudySettings settings = arguments.settings;
  settings.instances.assign(arguments.instances.begin(), arguments.instances.end());
  settings.is_paper = arguments.preset && choice_named("preset", *arguments.preset, kPresets) == 0;
  settings.time_factor = arguments.time_factor.value_or(1);
  if (settings.threads == 0) settings.threads = usable_cores();
  for (const std::string& text : arguments.capacities) {
    settings.capacities.push_back(parse_number("--parallel-capacity", text));
  }
  for (const std::string& text : arguments.methods) {
    settings.entrants.push_back(entrant_named(text));
  }
  settings.seeds.clear();
  for (const std::string& text : arguments.seeds) {
    settings.seeds.push_back(parse_count("--seeds", text));
  }
  return settings;
}

std::pair<int, int> parse_shard(const std::string& text) {
  if (const std::size_t slash = text.find('/'); slash != std::string::npos) {
    const int index = parse_count("--shard", text.substr(0, slash));
    const int count = parse_count("--shard", text.substr(slash + 1));
    if (index >= 1 && index <= count) return {index, count};
  }
  throw InputError(
      fmt::format("--shard: found {}. Give K/N with K from 1 to N, such as 2/8.", quote(text)));
}

ExitStatus run(const BenchRunArguments& arguments) {
  const auto [shard, shards] = parse_shard(arguments.shard);
  const study::StudySettings settings = settings_of(arguments);
  const std::vector<study::Task> all = study::list_tasks(settings);
  std::vector<study::RunSpec> runs;
  runs.reserve(all.size());
  for (const study::Task& task : all) runs.push_back(task.spec);

  const study::StudyFolder folder(arguments.folder);
  const std::vector<study::Task> tasks = study::shard_of(all, shard, shards);
  const int jobs =
      arguments.jobs > 0 ? arguments.jobs : std::max(usable_cores() / settings.threads, 1);
  folder.with_runs(runs);
  StudyRunner runner(folder, tasks, jobs, arguments.retry_failed);
  const auto tell = [&] { return printable(arguments.folder) + ": " + runner.status(); };
  if (arguments.dry_run) {
    print(fmt::format("{}, at {} at a time\n", tell(), jobs));
    return kDone;
  }
  folder.add_runs(runs);
  if (arguments.only_prepares) {
    const std::size_t done = runner.total() - runner.undone() - runner.failed();
    print(study::open_runs_json(runner.open_tasks(), done, runner.failed()));
    return kDone;
  }
  show_step(tell());
  catch_interrupts();
  runner.run();
  print(tell() + "\n");
  if (runner.undone() > 0) complain("stopped early. The same command goes on from here.");
  if (runner.failed() > 0) complain("failed runs stay on record. --retry-failed does them again.");
  return runner.undone() + runner.failed() == 0 ? kDone : kNoValidPlan;
}

void add_list(CLI::App& command, const std::string& name, std::vector<std::string>& values,
              const std::string& kind, const std::string& help) {
  command.add_option(name, values, help)->type_name(kind)->delimiter(',')->allow_extra_args(false);
}

}  // namespace

Command add_bench_run(CLI::App& bench) {
  const auto arguments = std::make_shared<BenchRunArguments>();
  study::StudySettings& settings = arguments->settings;
  CLI::App& command = *bench.add_subcommand("run", "Run instances x methods x seeds, or resume");
  command.add_option("INSTANCE", arguments->instances, "Instance files, or folders of them")
      ->required()
      ->type_name("");
  command.add_option("-o,--output", arguments->folder, "The folder that keeps the study")
      ->required()
      ->type_name("FOLDER");
  command
      .add_option("--preset", arguments->preset,
                  "paper: its 30 Trigeiro files, 12 capacities and (items + 1) x 60 s a run")
      ->type_name("NAME");
  add_list(command, "--methods", arguments->methods, "A,B",
           "Default: all. auto:5 gives a method a time limit of its own");
  add_list(command, "--seeds", arguments->seeds, "N,N", "Default: 1");
  add_number(command, "--time-limit", settings.time_limit, "For each run (default 10)")
      ->type_name("SECONDS");
  add_number(command, "--time-factor", arguments->time_factor, "Multiply every time limit")
      ->type_name("F");
  add_number(command, "--work-limit", settings.work_limit, "For each run, for repeatable results")
      ->type_name("UNITS");
  add_count(command, "--threads", settings.threads, "Search threads of each run (default 1)");
  add_count(command, "--jobs", arguments->jobs, "Runs at a time (default: cores / threads)");
  command.add_option("--shard", arguments->shard, "Do only part K of N")->type_name("K/N");
  command.add_flag("--retry-failed", arguments->retry_failed, "Do the failed runs again");
  CLI::Option* const dry_run = command.add_flag("--dry-run", arguments->dry_run,
                                                "Only say how many runs are left, and how long");
  command
      .add_flag("--prepare", arguments->only_prepares,
                "Only make the folder, and print the runs that are left as JSON")
      ->excludes(dry_run);
  add_overrides(command, settings.read);
  add_list(command, "--parallel-capacity", arguments->capacities, "C,C",
           "Make an instance of each Trigeiro file at each capacity");
  command.footer(
      "Exits 1 if a run failed or is left undone.\n\n"
      "Examples:\n"
      "  flexlot bench run trigeiro --preset paper --time-factor 0.1 -o study\n"
      "  flexlot bench run a.json b.json --methods auto:5,mip --time-limit 60 --seeds 1,2 -o "
      "study");
  return {&command, [arguments] { return run(*arguments); }};
}

}  // namespace flexlot::app
