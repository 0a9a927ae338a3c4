// A program written against release 1.0, which calls every public function. It must build and pass,
// unchanged, against every later release. What a release adds gets a program of its own.
#include <flexlot/flexlot.hpp>
#include <iostream>

namespace {

int failures = 0;

void expect(bool holds, int line = __builtin_LINE()) {
  if (holds) return;
  std::cerr << "line " << line << " fails\n";
  ++failures;
}

void use_instances(const flexlot::Instance& small) {
  flexlot::Instance plant{.name = "one", .periods = flexlot::numbered_periods(2)};
  plant.items.push_back({.name = "A", .demand = {1, 2}});
  plant.machines.push_back({.name = "M", .capacity = 5});
  plant.links.push_back({.item = 0, .machine = 0, .installed = true, .setup_cost = 7});
  plant.items[0].demand.set(1, 2, 4);
  flexlot::validate(plant);
  expect(plant.items[0].demand.sum(2) == 5 && plant.items[0].demand.max() == 4);
  expect(flexlot::solve(plant).cost() == 7);

  expect(flexlot::instance_from_json(flexlot::to_json(small)) == small);
  flexlot::require_writable("plant.xlsx", flexlot::Content::kInstance);
  flexlot::write_instance("plant.xlsx", small);
  expect(flexlot::read_instance("plant.xlsx", {.budget = 3}).budget == 3);
  flexlot::write_template("template.xlsx");
  expect(flexlot::generate({.items = 5, .machines = 2, .periods = 3}).item_count() == 5);
  expect(flexlot::design_links(small, flexlot::design_named("total")).size() == 2);
  expect(flexlot::to_string(flexlot::Design::kChain) == "chain");
  try {
    flexlot::read_instance("absent.json");
    expect(false);
  } catch (const flexlot::InputError& error) {
    expect(error.faults().size() == 1);
  }
}

flexlot::Plan use_plans(const flexlot::Instance& small) {
  flexlot::Plan plan = flexlot::solve(small, {.time_limit = 60, .estimates_worth = true});
  expect(flexlot::to_string(plan.status) == "optimal" && plan.gap() <= flexlot::kOptimalGap);
  flexlot::write_plan("plan.json", small, plan);
  const flexlot::PlanFile file = flexlot::read_plan("plan.json", small);
  const flexlot::Verdict verdict = flexlot::check(small, file.lots);
  expect(verdict.is_valid() && flexlot::review(small, file.lots).cost() == plan.cost());

  const flexlot::Plan greedy = flexlot::solve(small, {.method = flexlot::method_named("heur2")});
  expect(flexlot::to_string(flexlot::all_methods().front()) == "auto");
  for (const std::string& text :
       {flexlot::summarize(small, plan), flexlot::summarize(small, verdict),
        flexlot::summarize(small, greedy.rounds.at(0)), flexlot::summarize(flexlot::Progress{}),
        flexlot::to_json(small, plan), flexlot::to_html(small, plan),
        flexlot::simd_paths().front()}) {
    expect(!text.empty());
  }
  return plan;
}

void use_frontiers(const flexlot::Instance& small) {
  flexlot::write_frontier("frontier.json", small, flexlot::frontier(small, {.budgets = {25}}));
  const flexlot::Frontier curve = flexlot::read_frontier("frontier.json", small);
  expect(curve.baseline()->plan.cost() == 9565 && curve.possible_saving() == 6902);
  expect(curve.reaching(0.9) == curve.decision(30));
  for (const std::string& text : {flexlot::summarize(small, curve), flexlot::to_json(small, curve),
                                  flexlot::to_html(small, curve)}) {
    expect(!text.empty());
  }
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  try {
    const flexlot::Instance small = flexlot::read_instance(argv[1]);
    use_instances(small);
    use_frontiers(small);
    std::cout << "flexlot " << flexlot::kVersion << ": " << use_plans(small).cost() << '\n';
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
  return failures;
}
