#include "desk.hpp"

#include <algorithm>
#include <new>
#include <stdexcept>

#include "flexlot/io.hpp"
#include "flexlot/replan.hpp"
#include "io/tables/table_formats.hpp"
#include "model/limits.hpp"
#include "model/lot_rules.hpp"
#include "plant_view.hpp"
#include "search/search.hpp"

namespace flexlot {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(LinkName, item, machine)

namespace page {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(CurvePoint, budget, cost, bound)

namespace {

using nlohmann::json;

// A browser ends a tab that takes much more, without a word.
constexpr double kBytesForWorkers = 3e9;
// The module itself, the bounds and HiGHS.
constexpr double kBytesBesideSearch = 1.5e8;

// Where even one search is too large, it would take a minute to find that out.
int affordable_workers(const Instance& instance, int cores) {
  const double bytes = search::bytes_for_thread(search::Engine::kSequences, instance.link_count(),
                                                instance.item_count(), instance.period_count());
  if (keeps_setups(instance) && bytes > kBytesForWorkers) throw std::bad_alloc();
  const double each = kBytesBesideSearch + bytes;
  return std::max(std::min(static_cast<int>(kBytesForWorkers / each), cores), 1);
}

// As the command's options do.
Instance changed_plant(Instance plant, const json& given) {
  if (const auto budget = given.at("budget").get<std::optional<double>>();
      budget && *budget != plant.budget) {
    require_number("the budget", *budget);
    plant.budget = *budget;
    std::erase(plant.assumptions, tables::kNoBudget);
  }
  return decide_links(std::move(plant), {given.at("forced"), given.at("forbidden")});
}

}  // namespace

json Desk::answer(const std::string& request, const json& given) {
  if (request == "open") return open(given);
  if (request == "links") return links_view(plant_, given.at("item"));
  if (request == "begin") return begin(given);
  if (request == "nextRound") return next_round();
  if (request == "take") return take(given);
  if (request == "conclude") return conclude();
  const std::string path = given.at("path");
  if (request == "writeTemplate") {
    write_template(path);
  } else if (request == "write" && done_) {
    done_->write(path);
  } else {
    throw std::logic_error("the desk cannot answer " + request);
  }
  return nullptr;
}

json Desk::open(const json& given) {
  std::vector<std::string> warnings;
  ReadOptions options{.on_warning = [&](const std::string& text) { warnings.push_back(text); }};
  if (const std::string length = given.at("periodLength"); !length.empty())
    options.period_length = period_length_named(length);
  plant_ = read_instance(given.at("path").get<std::string>(), options);
  json view = plant_view(plant_);
  view["warnings"] = warnings;
  return view;
}

json Desk::begin(const json& given) {
  kind_ = given.at("kind");
  warnings_.clear();
  running_.reset();
  Instance plant = changed_plant(plant_, given);
  JobOptions options{given.at("seconds"), affordable_workers(plant, given.at("cores"))};
  require_number("the time limit", options.seconds);
  if (kind_ == "hedge") {
    options.draws.forecast_error = given.at("forecastError").get<std::optional<double>>();
    running_ = hedge_job(std::move(plant), std::move(options));
  } else if (kind_ == "frontier") {
    running_ = frontier_job(in_scenario(plant, {}), std::move(options));
  } else {
    if (const auto last = records_.find(kind_); last != records_.end())
      options.start = last->second.plan.lots;
    running_ = solve_job(in_scenario(plant, {}), std::move(options));
  }
  if (kind_ != "hedge" && is_uncertain(plant_)) {
    warnings_.insert(
        "This plans the forecast alone, and ignores what the plant says is uncertain. Hedge takes "
        "that into account.");
  }
  return {{"plant", to_json(running_->instance())}};
}

json Desk::next_round() {
  const std::vector<Task> tasks = running_->next_round();
  std::vector<std::string> texts;
  texts.reserve(tasks.size());
  for (const Task& task : tasks) texts.push_back(json(task).dump());
  return {{"tasks", texts}, {"seconds", tasks.empty() ? 0 : tasks.front().seconds}};
}

json Desk::take(const json& given) {
  News news = json::parse(given.at("news").get_ref<const std::string&>());
  if (!news.warning.empty()) warnings_.insert(news.warning);
  running_->take(given.at("task"), std::move(news));
  const Standing standing = running_->standing();
  return {{"stage", standing.stage},        {"seconds", standing.progress.seconds},
          {"cost", standing.progress.cost}, {"bound", standing.progress.lower_bound},
          {"curve", standing.curve},        {"isSettled", standing.is_settled}};
}

json Desk::conclude() {
  std::unique_ptr<Job> job = std::move(running_);
  const Answer answer = job->conclude();
  if (!answer.plan.is_valid()) {
    throw InputError((answer.plan.status == Status::kInfeasible ? "No plan exists. " : "") +
                     answer.plan.reason);
  }
  Record record(*job, answer);
  json view = {{"headline", answer.headline},
               {"cost", answer.plan.cost()},
               {"bound", answer.plan.lower_bound},
               {"moves", answer.plan.moves},
               {"links", record.links},
               {"warnings", warnings_},
               {"difference", nullptr}};
  // A frontier's plan may be for another budget than the plant's.
  if (const auto last = records_.find(kind_); last != records_.end() && kind_ != "frontier")
    view["difference"] = difference_view(last->second, record);
  records_.insert_or_assign(kind_, std::move(record));
  done_ = std::move(job);
  return view;
}

}  // namespace page
}  // namespace flexlot
