"""The small values that results are made of. Items, machines and periods go by their names."""

from dataclasses import dataclass
from typing import NamedTuple


class Lot(NamedTuple):
    """One run of an item on a machine in a period."""

    item: str
    machine: str
    period: str
    quantity: float


class TimedLot(NamedTuple):
    """A lot in its place. Times count the machine's time from the start of the period."""

    item: str
    machine: str
    period: str
    quantity: float
    sequence: int
    """Among the lots of its machine and period, from 1."""
    needs_setup: bool
    after: str | None
    """What a machine that keeps its setup was set up for before."""
    setup_time: float
    setup_cost: float
    changeover_time: float
    changeover_cost: float
    start: float
    """Of the changeover and the setup, if there are any."""
    end: float


class Changeover(NamedTuple):
    """What it takes to go from one family to another, beside the link's own setup."""

    from_family: str
    to_family: str
    time: float
    cost: float
    machine: str | None
    """None for each machine that keeps its setup and has no entry of its own."""


class Link(NamedTuple):
    """Lets a machine make an item."""

    item: str
    machine: str


@dataclass(frozen=True)
class Costs:
    """The parts of a plan's cost. Links are paid from the budget, and are not among them."""

    setup: float
    production: float
    holding: float
    backlog: float
    overtime: float = 0.0
    shortfall: float = 0.0
    """For stock under the safety stock."""
    lost_sales: float = 0.0


@dataclass(frozen=True)
class Explanation:
    """Why a plan leaves an item late, or does not make it."""

    item: str | None
    """None if it is about the whole plan."""
    cause: str
    """As in the JSON plan, such as "no_time"."""
    sentence: str


@dataclass(frozen=True)
class LotChange:
    """How a lot differs from the plan's start."""

    change: str
    """One of "new", "dropped", "moved", "resized" and "reordered"."""
    item: str
    before: Lot | None
    after: Lot | None


@dataclass(frozen=True)
class LinkWorth:
    """How much the cost rose when the plant was planned again without one new link."""

    item: str
    machine: str
    estimated_rise: float | None
    """None if no plan was found without it."""
    essential: bool
    """Proven: the other links allow no plan."""


@dataclass(frozen=True)
class ComparisonRow:
    """How one set of links fares. Its figures are None if some future has no plan with them."""

    name: str
    spent: float
    mean: float | None
    standard_error: float | None
    worst_tenth: float | None
    on_time: float | None
    difference: float | None
    """Its cost less that of the chosen links, future by future."""
    difference_error: float | None
    within_noise: bool | None
    without_plan: float
    links: list[Link]
    costs: list[float | None]
    """In each future."""


@dataclass(frozen=True)
class LinkUse:
    """What one new link of a hedge does."""

    item: str
    machine: str
    scenarios: int
    """In how many it is used. `weight` is theirs."""
    weight: float
    mean_quantity: float
    busiest_scenario: str
    protects_against: str
    """One of "demand", "load", "breakdown" and "none"."""
    at_machine: str | None


@dataclass(frozen=True)
class HedgedPoint:
    """The best links found within one budget, or a design's at its price."""

    budget: float
    spent: float
    status: str
    expected_cost: float | None
    lower_bound: float | None
    gap: float | None
    new_links: list[Link]


@dataclass(frozen=True)
class Progress:
    """A search so far."""

    seconds: float
    cost: float | None
    lower_bound: float | None
    budget: float | None
    """In a frontier, the budget that is being worked on."""
