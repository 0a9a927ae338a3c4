"""A plant as a CP-SAT model, with a circuit for each period of a machine that keeps its setup.

It is written from the instance's JSON and shares nothing with flexlot's own MIP. Quantities are
whole steps of a grid, so its optimum is that of the plans on the grid.
"""

import math
import statistics
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import accumulate
from typing import Any

from ortools.sat.python import cp_model
from runner import Json

Term = Any
"""A variable, a linear expression or a number."""
State = str | None
"""The item that a machine is set up for."""

STEPS_IN_A_DEMAND = 1000
# Of a machine's time. Rounding the times and this allowance together stay within the checker's.
TIME_ERROR = 4e-7


def at(record: Json, name: str, t: int, default: float = 0) -> float:
    value = record.get(name)
    return float(default if value is None else value[t] if isinstance(value, list) else value)


def whole_scale(numbers: Iterable[float], most: float) -> int:
    """The least power of ten that makes the numbers whole, or that reaches `most`."""
    distinct, scale = set(numbers), 1
    while scale < most and not all(math.isclose(x * scale, round(x * scale)) for x in distinct):
        scale *= 10
    return scale


def steps_per_unit(plant: Json, periods: range) -> int:
    """Fine enough for every quantity in the file, and for a thousandth of a usual demand."""
    names = ["demand", "initial_stock", "receipts", "safety_stock", "max_stock"]
    names += ["min_lot", "lot_multiple", "quantity"]
    records = [*plant["items"], *plant["links"], *plant.get("firm_lots", [])]
    exact = whole_scale((at(r, name, t) for r in records for name in names for t in periods), 1e6)
    demands = [d for item in plant["items"] for t in periods if (d := at(item, "demand", t))]
    usual = statistics.median(demands or [1])
    return max(exact, int(10 ** math.ceil(math.log10(STEPS_IN_A_DEMAND / usual))))


@dataclass
class Shift:
    """One machine in one period. The keys are items."""

    machine: Json
    t: int
    made: dict[str, Term] = field(default_factory=dict)
    set_up: dict[str, Term] = field(default_factory=dict)
    carried: dict[State, Term] = field(default_factory=dict)
    first_changes: dict[tuple[State, str], Term] = field(default_factory=dict)
    later_changes: dict[tuple[State, str], Term] = field(default_factory=dict)
    load: list[tuple[float, Term]] = field(default_factory=list)
    most_steps: int = 0

    @property
    def time(self) -> float:
        return at(self.machine, "capacity", self.t) + at(self.machine, "overtime", self.t)


class CircuitModel:
    def __init__(self, plant: Json, allows_return: bool = True) -> None:
        """Without `allows_return`, the carried item is not set up again: half as many arcs."""
        self.model = cp_model.CpModel()
        self._plant, self._allows_return = plant, allows_return
        given = plant["periods"]
        self._labels = [str(p) for p in (range(1, given + 1) if isinstance(given, int) else given)]
        self._periods = range(len(self._labels))
        self._grid = steps_per_unit(plant, self._periods)
        self._items = {item["name"]: item for item in plant["items"]}
        self._firm = {
            (lot["item"], lot["machine"], self._labels.index(lot["period"])): lot["quantity"]
            for lot in plant.get("firm_lots", [])
        }
        self._costs: list[Term] = []
        self._supply: dict[tuple[str, int], list[Term]] = defaultdict(list)
        self._shifts: list[Shift] = []
        self._bought = self._add_budget()
        for machine in plant["machines"]:
            self._add_machine(machine)
        self._add_storage({name: self._add_item(item) for name, item in self._items.items()})
        self.model.minimize(sum(self._costs))

    def _steps(self, record: Json, name: str, t: int = 0) -> int:
        return round(at(record, name, t) * self._grid)

    def _add_budget(self) -> dict[tuple[str, str], Term]:
        links = [link for link in self._plant["links"] if not link.get("installed")]
        prices = {(link["item"], link["machine"]): link.get("cost", 1) for link in links}
        bought = {pair: self.model.new_bool_var("") for pair in prices}
        budget = self._plant.get("budget", 0)
        scale = whole_scale([budget, *prices.values()], 1e6)
        spent = sum(round(price * scale) * bought[pair] for pair, price in prices.items())
        self.model.add(spent <= round(budget * scale))
        return bought

    def _add_machine(self, machine: Json) -> None:
        name = machine["name"]
        changeovers = {
            (entry["from"], entry["to"]): entry
            for scope in (None, name)
            for entry in self._plant.get("changeovers", [])
            if entry.get("machine") == scope
        }
        links = [link for link in self._plant["links"] if link["machine"] == name]
        keeps = machine.get("keeps_setup")
        carried = {machine.get("initial_setup"): self.model.new_constant(1)} if keeps else {}
        for t in self._periods:
            shift = Shift(machine, t, carried=carried)
            for link in links:
                self._add_lot(shift, link)
            if keeps:
                carried = self._add_circuit(shift, changeovers)
            self._add_capacity(shift)
            self._shifts.append(shift)

    def _largest_lot(self, shift: Shift, link: Json) -> int:
        item = self._items[link["item"]]
        need = sum(self._steps(item, "demand", t) for t in self._periods)
        need += max(self._steps(item, "safety_stock", t) for t in self._periods)
        need = max(need - self._steps(item, "initial_stock"), self._steps(link, "min_lot"))
        fitting = shift.time * (1 + TIME_ERROR) / at(link, "unit_time", shift.t, 1) * self._grid
        return min(need + self._steps(link, "lot_multiple"), math.floor(fitting))

    def _add_lot(self, shift: Shift, link: Json) -> None:
        item, t, model = link["item"], shift.t, self.model
        firm = self._firm.get((item, link["machine"], t))
        opening = self._labels.index(link.get("available_from", self._labels[0]))
        if firm is None and t < max(opening, self._plant.get("frozen_periods", 0)):
            return
        set_up = model.new_bool_var("")
        ready = set_up + shift.carried.get(item, 0)
        bought = self._bought.get((item, link["machine"]), 1)
        model.add(set_up <= bought)
        made: Term
        if firm is None:
            most, step = self._largest_lot(shift, link), self._steps(link, "lot_multiple") or 1
            made = step * model.new_int_var(0, most // step, "")
            model.add(made <= most * ready)
            model.add(made <= most * bought)
            model.add(made >= self._steps(link, "min_lot") * set_up)
        else:
            made = most = round(firm * self._grid)
            model.add(ready >= 1)
            model.add(bought == 1)
        shift.made[item], shift.set_up[item] = made, set_up
        shift.most_steps = max(shift.most_steps, most)
        shift.load.append((at(link, "setup_time", t), set_up))
        shift.load.append((at(link, "unit_time", t, 1) / self._grid, made))
        self._costs.append(at(link, "setup_cost", t) * set_up)
        self._costs.append(at(link, "unit_cost", t) / self._grid * made)
        self._supply[item, t].append(made)

    def _family(self, item: State) -> State:
        return item and (self._items[item].get("family") or item)

    def _add_circuit(
        self, shift: Shift, changeovers: dict[tuple[State, State], Json]
    ) -> dict[State, Term]:
        """From node 0 to the carried item, through the setups, and back. Returns the last item."""
        model = self.model
        setup_node = {item: node for node, item in enumerate(shift.set_up, start=1)}
        # By node: its item, and what makes the circuit pass through it.
        item_of: dict[int, State] = {node: item for item, node in setup_node.items()}
        reasons = {node: [shift.set_up[item]] for item, node in setup_node.items()}
        arcs = []
        for state, carried in shift.carried.items():
            node = len(item_of) + 1
            if not self._allows_return and state in setup_node:
                node = setup_node[state]
            item_of[node] = state
            reasons.setdefault(node, []).append(carried)
            arcs.append((0, node, carried))
        ends: dict[State, list[Term]] = defaultdict(list)
        for node, state in item_of.items():
            is_last = model.new_bool_var("")
            arcs += [(node, node, ~self._sum_of(reasons[node])), (node, 0, is_last)]
            ends[state].append(is_last)
            for item, target in setup_node.items():
                entry = changeovers.get((self._family(state), self._family(item)), {})
                if item == state or entry.get("time", 0) > shift.time:
                    continue
                change = model.new_bool_var("")
                arcs.append((node, target, change))
                changes = shift.later_changes if node <= len(setup_node) else shift.first_changes
                changes[state, item] = change
                shift.load.append((entry.get("time", 0), change))
                self._costs.append(entry.get("cost", 0) * change)
        model.add_circuit(arcs)
        return {state: self._sum_of(literals) for state, literals in ends.items()}

    def _sum_of(self, literals: list[Term]) -> Term:
        if len(literals) == 1:
            return literals[0]
        either = self.model.new_bool_var("")
        self.model.add(either == sum(literals))
        return either

    def _add_capacity(self, shift: Shift) -> None:
        machine, t = shift.machine, shift.t
        load = [(time, term) for time, term in shift.load if time > 0]
        capacity, overtime = at(machine, "capacity", t), at(machine, "overtime", t)
        finest = (shift.most_steps + len(shift.made)) / TIME_ERROR / (shift.time or 1)
        scale = whole_scale([capacity, overtime, *(time for time, _ in load)], max(finest, 1e6))
        over = self.model.new_int_var(0, round(overtime * scale), "")
        used = sum(round(time * scale) * term for time, term in load)
        self.model.add(used <= round(capacity * scale * (1 + TIME_ERROR)) + over)
        self._costs.append(at(machine, "overtime_cost", t) / scale * over)

    def _forced_stock(self, item: Json) -> list[int]:
        """What opening stock, receipts and firm lots alone leave after each period."""
        loses = item.get("lost_sale_cost") is not None and item.get("backlog_cost") is None
        flows = [
            self._steps(item, "receipts", t) - self._steps(item, "demand", t) for t in self._periods
        ]
        for (name, _, t), quantity in self._firm.items():
            flows[t] += round(quantity * self._grid) if name == item["name"] else 0
        positions = accumulate(
            flows,
            lambda position, flow: max(position + flow, 0) if loses else position + flow,
            initial=self._steps(item, "initial_stock"),
        )
        return [max(position, 0) for position in positions][1:]

    def _may_have_surplus(self, item: Json) -> bool:
        links = [link for link in self._plant["links"] if link["item"] == item["name"]]
        return (
            any(link.get("min_lot") or link.get("lot_multiple") for link in links)
            or any(place[0] == item["name"] and firm for place, firm in self._firm.items())
            or any(at(item, "safety_stock", t) or at(item, "receipts", t) for t in self._periods)
        )

    def _add_item(self, item: Json) -> list[Term]:
        """Returns its stock after each period."""
        model, name, forced = self.model, item["name"], self._forced_stock(item)
        is_backlogged = item.get("backlog_cost") is not None
        loses = item.get("lost_sale_cost") is not None and not is_backlogged
        has_target = any(at(item, "safety_stock", t) for t in self._periods)
        position: Term = self._steps(item, "initial_stock")
        most, demanded, stocks = position, 0, []
        for t in self._periods:
            demand, receipts = self._steps(item, "demand", t), self._steps(item, "receipts", t)
            demanded += demand
            most += receipts + sum(
                s.most_steps for s in self._shifts if s.t == t and name in s.made
            )
            limit = most
            if item.get("max_stock") is not None:
                limit = min(most, max(self._steps(item, "max_stock", t), forced[t]))
            stock = model.new_int_var(0, limit, "")
            missing = model.new_int_var(0, demanded if is_backlogged else demand * loses, "")
            net = position + receipts - demand + sum(self._supply[name, t])
            model.add(stock - missing == net)
            if loses and has_target:
                # It could pay to lose a sale and keep the unit, which the rules forbid.
                is_out = model.new_bool_var("")
                model.add(stock == 0).only_enforce_if(is_out)
                model.add(missing == 0).only_enforce_if(~is_out)
            under = model.new_int_var(0, self._steps(item, "safety_stock", t), "")
            model.add(under >= self._steps(item, "safety_stock", t) - stock)
            late_cost = at(item, "backlog_cost", t)
            if loses or t == self._periods[-1]:
                late_cost += at(item, "lost_sale_cost", t)
            self._costs.append(at(item, "holding_cost", t) / self._grid * stock)
            self._costs.append(at(item, "shortfall_cost", t) / self._grid * under)
            self._costs.append(late_cost / self._grid * missing)
            position = stock if loses else stock - missing
            stocks.append(stock)
        if not self._may_have_surplus(item):
            made = sum(lot for t in self._periods for lot in self._supply[name, t])
            model.add(made <= max(demanded - self._steps(item, "initial_stock"), 0))
        return stocks

    def _add_storage(self, stocks: dict[str, list[Term]]) -> None:
        if self._plant.get("storage") is None:
            return
        scale = whole_scale((item.get("space", 1) for item in self._items.values()), 1e7)
        space = {name: round(item.get("space", 1) * scale) for name, item in self._items.items()}
        forced = {name: self._forced_stock(item) for name, item in self._items.items()}
        for t in self._periods:
            limit = round(at(self._plant, "storage", t) * self._grid * scale)
            limit = max(limit, sum(space[name] * forced[name][t] for name in space))
            self.model.add(sum(space[name] * stocks[name][t] for name in space) <= limit)

    def hint_idle_plan(self, seconds: float) -> None:
        """Starts the search from a plan with only the firm lots, if that is valid.

        CP-SAT's neighbourhood searches cannot begin until there is a solution.
        """
        idle = self.model.clone()
        for shift in self._shifts:
            for item, set_up in shift.set_up.items():
                if (item, shift.machine["name"], shift.t) not in self._firm:
                    idle.add(set_up == 0)
                    idle.add(shift.made[item] == 0)
        solver = cp_model.CpSolver()
        solver.parameters.max_time_in_seconds = seconds
        solver.parameters.num_workers = 1
        solver.parameters.symmetry_level = 0
        if solver.solve(idle) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return
        for index, value in enumerate(solver.response_proto.solution):
            self.model.add_hint(self.model.get_int_var_from_proto_index(index), value)

    def _running_order(self, shift: Shift, solver: cp_model.CpSolver) -> list[str]:
        """A carried item that is set up again makes all of its quantity then."""
        if not shift.carried:
            return [item for item, made in shift.made.items() if solver.value(made)]
        carried = next(state for state, literal in shift.carried.items() if solver.value(literal))
        first, later = (
            dict(pair for pair, literal in changes.items() if solver.value(literal))
            for changes in (shift.first_changes, shift.later_changes)
        )
        order: list[str] = []
        item = first.get(carried) if self._allows_return else (first | later).get(carried)
        while item is not None:
            order.append(item)
            item = later.get(item)
        if carried is None or carried not in shift.made or carried in order:
            return order
        is_firm = (carried, shift.machine["name"], shift.t) in self._firm
        return [carried, *order] if is_firm or solver.value(shift.made[carried]) else order

    def lots(self, solver: cp_model.CpSolver) -> list[Json]:
        return [
            {
                "item": item,
                "machine": shift.machine["name"],
                "period": self._labels[shift.t],
                "quantity": solver.value(shift.made[item]) / self._grid,
            }
            for shift in self._shifts
            for item in self._running_order(shift, solver)
        ]
