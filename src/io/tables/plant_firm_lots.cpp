// The lots that every plan must make, as a list of orders or with a column for each period.
#include <fmt/format.h>

#include <map>
#include <tuple>

#include "io/tables/asides.hpp"
#include "io/tables/plant_draft.hpp"
#include "model/limits.hpp"
#include "model/link_table.hpp"
#include "model/text.hpp"

namespace flexlot::tables {
namespace {

class FirmLotReader {
 public:
  FirmLotReader(PlantDraft& draft, const Table& table)
      : draft_(draft), findings_(draft.reader.findings()), table_(table), links_(draft.instance) {}

  void read() {
    const PeriodMap map(table_, *draft_.periods, draft_.reader);
    for (std::size_t k = 0; k < table_.rows().size(); ++k) {
      const Row& row = table_.rows()[k];
      const int i = draft_.items.require(draft_.reader, table_, row, table_.column("item"));
      // A row without a lot in the plan needs no link.
      std::optional<int> j;
      map.each_quantity(k, kMaxNumber, [&](int t, int column, double quantity) {
        if (quantity == 0 || i == kAbsent) return;
        if (!j) j = machine_of(row, i);
        if (j != kAbsent) add({i, *j, t, quantity}, row, column);
      });
    }
  }

 private:
  // kAbsent after a fault.
  int machine_of(const Row& row, int i) {
    const int column = table_.column("machine");
    if (draft_.reader.is_nameless(row.at(column))) return only_machine_of(row, i);
    const int j = draft_.machines.require(draft_.reader, table_, row, column);
    if (j == kAbsent || links_.find(i, j) != kNoLink) return j;
    findings_.fault(table_.place(row, column),
                    fmt::format("no link lets {} make {}. Add the link, or move the lot.",
                                quote(draft_.machines.name(j)), quote(draft_.items.name(i))));
    return kAbsent;
  }

  int only_machine_of(const Row& row, int i) {
    std::vector<int> machines;
    for (int j = 0; j < draft_.machines.size(); ++j) {
      const int link = links_.find(i, j);
      if (link != kNoLink && draft_.instance.links[link].installed) machines.push_back(j);
    }
    if (machines.size() == 1) {
      findings_.assumptions().add(
          Weight::kGuess, table_.place(),
          "a lot that names no machine is on its item's only installed link.");
      return machines.front();
    }
    findings_.fault(table_.place(row, table_.column("machine")),
                    fmt::format("this lot names no machine, and {} has {} installed links. Give it "
                                "in a column headed machine.",
                                quote(draft_.items.name(i)), machines.size()));
    return kAbsent;
  }

  void add(const Lot& lot, const Row& row, int column) {
    std::vector<Lot>& lots = draft_.instance.firm_lots;
    const auto [place, is_new] =
        places_.try_emplace({lot.item, lot.machine, lot.period}, lots.size());
    if (is_new) return lots.push_back(lot);
    const double sum = lots[place->second].quantity += lot.quantity;
    findings_.attempt("", [&] { require_number(table_.place(row, column), sum); });
    findings_.assumptions().add(
        Weight::kConversion, table_.place(),
        "orders for one item, machine and period are added up into one lot.");
  }

  PlantDraft& draft_;
  Findings& findings_;
  const Table& table_;
  LinkTable links_;
  std::map<std::tuple<int, int, int>, std::size_t> places_;
};

}  // namespace

void read_firm_lots(PlantDraft& draft, Table& lots) {
  set_rows_aside(lots, draft.reader, [&](int column, const Cell& name) {
    return (column == lots.column("item") ? draft.items : draft.machines).find(name) != kAbsent;
  });
  // Without rows, its headings may be left over from another horizon.
  if (!lots.rows().empty()) FirmLotReader(draft, lots).read();
}

}  // namespace flexlot::tables
