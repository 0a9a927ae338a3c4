// One plant, laid out in random mixes of words, units and shapes.
#include <array>

#include "model/random.hpp"
#include "support/jam_plant.hpp"

namespace flexlot::test {
namespace {

using Words = std::initializer_list<const char*>;

struct UnitChoice {
  const char* words;
  double factor;
};

// A heading, and what a figure of the clean plant is multiplied by under it.
struct Drawn {
  std::string heading;
  double factor = 1;

  std::string operator()(double figure) const { return ";" + std::to_string(figure * factor); }
};

class Mixer {
 public:
  explicit Mixer(int seed) : random_(seed) {}

  Files files() {
    Files files;
    const auto add = [&](Words names, const std::string& text) {
      files[any(names) + ".csv"] = text;
    };
    const Drawn capacity = draw({"capacity", "Available time", "Kapazität", "Capacidade"},
                                {{"h", 1}, {"hours/week", 1}, {"Std. pro Tag", 1.0 / 7}});
    add({"machines", "Work centres", "Macchine"},
        machine() + ";" + capacity.heading + "\nL1" + capacity(42) + "\nL2" + capacity(42));
    const Drawn holding = draw({"holding_cost", "Carrying cost", "Lagerkosten", "Coût de stockage"},
                               {{"EUR", 1},
                                {"€/unit/week", 1},
                                {"per 100 pcs", 100},
                                {"EUR per year", 365.0 / 7},
                                {"%", 1}});
    const Drawn setup =
        draw({"setup_time", "Changeover time", "Omsteltijd", "Tiempo de preparación"},
             {{"h", 1},
              {"min", 60},
              {"seconds", 3600},
              {"Minuten", 60},
              {"heures", 1},
              {"days", 1.0 / 8}});
    const Drawn run = draw({"unit_time", "Cycle time", "Bearbeitungszeit", "Run rate"},
                           {{"min/pc", 60}, {"h per 1000", 1000}, {"s", 3600}, {"pcs/h", 100}});
    const Drawn money = draw({"setup_cost", "Rüstkosten", "Custo de troca"},
                             {{"EUR", 1}, {"k€", 1e-3}, {"euros", 1}, {"cents", 100}});
    const std::string headings = ";" + setup.heading + ";" + run.heading + ";" + money.heading;
    const std::string cells = setup(1.5) + run(0.1) + money(120);
    const bool is_matrix = random_.chance(0.4);
    const std::string costs = holding(1) + ";9" + (is_matrix ? cells : "");
    add({"items", "Products", "Artículos"},
        item() + ";" + holding.heading + ";" +
            any({"backlog_cost", "Verzugskosten", "Costo di ritardo"}) +
            (is_matrix ? headings : "") + "\nJam" + costs + "\nHoney" + costs);
    add({"links", "Routings", "Zuordnung"}, is_matrix ? matrix() : list(headings, cells));
    const Drawn budget =
        draw({"budget", "Presupuesto"}, {{"EUR", 1}, {"TEUR", 1e-3}, {"Mio. €", 1e-6}});
    const bool is_dated = random_.chance(0.3);
    add({"settings", "Parameters"},
        budget.heading + budget(5000) +
            (is_dated && random_.chance(0.9) ? "\nperiod_length;week" : ""));
    add({"demand", "Forecast", "Bedarf", "Vraag"}, demand(is_dated));
    return files;
  }

 private:
  template <typename Choice>
  Choice one_of(std::initializer_list<Choice> choices) {
    return choices.begin()[random_.below(static_cast<int>(choices.size()))];
  }
  std::string any(Words words) { return one_of(words); }
  std::string item() {
    return any({"item", "SKU", "Part no.", "Materialnummer", "Código de artículo"});
  }
  std::string machine() { return any({"machine", "Work centre", "Arbeitsplatz", "Ligne"}); }
  std::string yes() { return any({"yes", "x", "Ja", "oui", "sì"}); }

  Drawn draw(Words names, std::initializer_list<UnitChoice> units) {
    const UnitChoice unit = one_of(units);
    const auto [before, after] = one_of<std::pair<const char*, const char*>>(
        {{" (", ")"}, {" [", "]"}, {" in ", ""}, {", ", ""}});
    return {any(names) + before + unit.words + after, unit.factor};
  }

  std::string matrix() {
    const std::string mark = yes();
    if (random_.chance(0.5)) return item() + ";L1;L2\nJam;" + mark + ";4000\nHoney;;" + mark;
    return machine() + ";Jam;Honey\nL1;" + mark + ";\nL2;4000;" + mark;
  }

  std::string list(const std::string& headings, const std::string& cells) {
    const Drawn cost = draw({"cost", "Qualification cost", "Inversión"},
                            {{"€", 1}, {"kEUR", 1e-3}, {"EUR '000", 1e-3}});
    const std::string mark = yes();
    return item() + ";" + machine() + ";Qualified;" + cost.heading + headings + "\nJam;L1;" + mark +
           ";" + cells + "\nJam;L2;" + cost(4000) + cells + "\nHoney;L2;" + mark + ";" + cells;
  }

  std::string demand(bool is_dated) {
    constexpr std::array kJam = {200.0, 0.0, 700.0, 100.0};
    constexpr std::array kHoney = {100.0, 0.0, 100.0, 150.0};
    const std::string week = any({"W", "Week ", "KW ", "2027-W", "Semana "});
    const auto label = [&](int t) {
      if (!is_dated) return week + std::to_string(9 + t);
      return std::to_string(1 + 7 * t + random_.below(7)) + " March 2027";
    };
    const int shape = is_dated ? 0 : random_.below(3);
    const Drawn quantity =
        shape == 0 ? draw({"quantity", "Order qty", "Menge"}, {{"pcs", 1}, {"000", 1e-3}})
                   : Drawn();
    std::string top =
        shape == 0 ? item() + ";" + any({"period", "Due date", "Échéance"}) + ";" + quantity.heading
                   : (shape == 1 ? item() + ";Last year" : "Week;Jam;Honey");
    std::string jam = shape == 1 ? "\nJam;9000" : "";
    std::string honey = shape == 1 ? "\nHoney;800" : "";
    for (int t = 0; t < 4; ++t) {
      if (shape == 0 && kJam[t] == 0) continue;
      if (shape != 1) jam += (shape == 0 ? "\nJam;" : "\n") + label(t);
      if (shape == 0) honey += "\nHoney;" + label(t);
      if (shape == 1) top += ";" + label(t);
      jam += quantity(kJam[t]);
      (shape == 2 ? jam : honey) += quantity(kHoney[t]);
    }
    return top + jam + honey;
  }

  Random random_;
};

TEST(TableMixes, GiveTheSamePlantOrANamedRefusal) {
  const Instance meant = read_jam_files(jam_files(), false);
  int read = 0;
  for (int seed = 0; seed < many(200); ++seed) {
    const Files files = Mixer(seed).files();
    SCOPED_TRACE(testing::PrintToString(files));
    Instance plant;
    const std::string fault = refusal([&] { plant = read_jam_files(files, seed % 4 == 0); });
    if (fault != "no error") {
      ASSERT_THAT(fault, testing::ContainsRegex("percentage|hours_per_day|period_length"));
      continue;
    }
    ++read;
    for (Item& item : plant.items) {  // Figures have six decimals.
      ASSERT_NEAR(item.holding_cost[0], 1, 1e-6);
      item.holding_cost = 1;
    }
    ASSERT_EQ(difference(plant, meant), "");
  }
  EXPECT_GT(read, many(200) / 2);
}

}  // namespace
}  // namespace flexlot::test
