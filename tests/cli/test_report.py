"""The HTML report, in headless Chromium."""

import json
import shutil
from collections import Counter

import pytest
from conftest import SMALL
from playwright.sync_api import sync_playwright

pytestmark = pytest.mark.release_only


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.fixture
def show(browser, tmp_path):
    """Opens a file. In the end, it must have caused no message and no request."""
    page = browser.new_page()
    events, opened = [], []
    for event in ("console", "pageerror", "dialog"):
        page.on(event, lambda happening: events.append(str(happening)))
    page.on("request", lambda request: events.append(request.url))

    def go(name, width=1200):
        opened.append((tmp_path / name).as_uri())
        page.set_viewport_size({"width": width, "height": 900})
        page.goto(opened[-1])
        return page

    yield go
    page.close()
    assert events == opened


def number(text):
    return float(text.removeprefix("about ").replace(",", ""))


def rows(page, selector):
    cells = "rows => rows.map(row => [...row.cells].map(cell => cell.textContent.trim()))"
    return page.locator(f"{selector} tbody tr").evaluate_all(cells)


def lots_shown(page):
    lots = Counter()
    for machine in page.locator("#schedule details").all():
        name = machine.locator(".who").text_content()
        for table in machine.locator("table").all():
            periods = table.locator("thead bdi").all_text_contents()
            for item, *quantities in rows(table, ":scope")[:-1]:
                for period, quantity in zip(periods, quantities, strict=True):
                    if quantity:
                        lots[item.removesuffix(" new link"), name, period] += number(quantity)
    return dict(lots)


def test_the_figures_are_the_plans(flexlot, tmp_path, show):
    flexlot("generate", "--items", 14, "--machines", 5, "--periods", 20, "-o", "plant.json")
    flexlot("solve", "plant.json", "--work-limit", 0.3, "-o", "plan.json", "-o", "report.html")
    plan = json.loads((tmp_path / "plan.json").read_text())
    page = show("report.html")

    def figure(name):
        return pytest.approx(number(page.text_content(f"#{name}")), abs=1)

    assert figure("cost") == plan["cost"]
    assert figure("bound") == plan["lower_bound"]
    assert figure("saving") == plan["cost_without_new_links"] - plan["cost"]
    assert number(page.text_content("#gap")[:-1]) == pytest.approx(100 * plan["gap"], abs=0.1)
    parts = {part: number(cost) for part, cost, *_ in rows(page, "#costs")}
    assert parts == pytest.approx(plan["costs"] | {"total": plan["cost"]}, abs=1)
    worths = {link: number(worth) for link, _, worth, *_ in rows(page, "#links")}
    rises = {f"{w['item']} on {w['machine']}": w["estimated_rise"] for w in plan["link_worth"]}
    assert worths == pytest.approx(rises, abs=1, rel=0.05)
    assert page.locator(".graph > svg line.new").count() == len(plan["new_links"]) > 0
    lots = {(lot["item"], lot["machine"], lot["period"]): lot["quantity"] for lot in plan["lots"]}
    assert lots_shown(page) == pytest.approx(lots, abs=0.5)


def test_the_frontier_is_shown_by_both_commands(flexlot, tmp_path, show):
    flexlot("frontier", SMALL, "--budgets", "10,25,35", "-o", "f.html", "-o", "f.json")
    flexlot("solve", SMALL, "-o", "plan.xlsx")
    flexlot("report", SMALL, "plan.xlsx", "--frontier", "f.json")
    for name in ["f.html", "report.html"]:
        page = show(name)
        assert "Cola on Line 2" in page.text_content("#decision")
        assert "Proven optimal" in page.text_content("#decision")
        assert page.text_content("#saving") == "6,902"
        curve = rows(page, "#frontier [aria-label='Cost by budget']")
        assert [number(row[1]) for row in curve] == [9565, 9565, 2663, 2663]
        assert page.locator("#frontier circle.point").count() == 4


@pytest.mark.parametrize("can_be_made", [True, False])
def test_markup_in_a_name_stays_text(flexlot, tmp_path, show, can_be_made):
    markup = (
        "\"'></title></svg></style><script>alert(1)</script><img src=x onerror=alert(2)>&lt;<!--"
    )
    text = SMALL.read_text().replace("160", "160" if can_be_made else "1")
    names = ["small", "Cola", "Lemon", "Tonic", "Line 1", "Line 2", "Jan", "Feb", "Mar", "Apr"]
    (tmp_path / "plain.json").write_text(text)
    for name in names:
        text = text.replace(f'"{name}"', json.dumps(f"<b>{name}{markup}"))
    (tmp_path / "marked.json").write_text(text)

    shapes = []
    for name in ["plain", "marked"]:
        limits = ["--work-limit", 20, "--threads", 1]
        flexlot("frontier", f"{name}.json", *limits, "-o", "f.html", status=0 if can_be_made else 1)
        page = show("f.html")
        # A name that is cut short in a picture gets a title.
        shape = "all => all.map(e => [e.tagName, ...e.getAttributeNames()])"
        shapes.append(page.locator("*:not(text > title)").evaluate_all(shape))
    assert shapes[0] == shapes[1]
    assert page.text_content("h1") == f"<b>small{markup}"
    assert page.locator("script").count() == 0


def test_it_works_by_keyboard_and_fits_a_phone(flexlot, show):
    flexlot("generate", "--items", 50, "--machines", 8, "--periods", 30, "-o", "plant.json")
    flexlot("frontier", "plant.json", "--work-limit", 0.3, "--points", 4, "-o", "report.html")
    page = show("report.html", width=360)
    assert page.locator("#schedule details[open]").count() == 0
    for _ in range(100):
        page.keyboard.press("Tab")
        if page.locator("#schedule summary:focus").count():
            break
    page.keyboard.press("Enter")
    assert page.locator("#schedule details[open] table").first.is_visible()
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


@pytest.mark.parametrize("width", [360, 1200])
def test_a_hedge_opens_with_the_decision_and_fits_the_screen(flexlot, show, small, save, width):
    small["scenarios"] = [
        {"name": "<i>calm"},
        {"name": "<script>alert(1)</script>", "demand": {"Cola": 5}},
    ]
    flexlot("hedge", save("listed.json", small), "--work-limit=0.2", "-o", "report.html")
    page = show("report.html", width)
    questions = page.locator("main > section:first-child dt").all_inner_texts()
    assert questions[:3] == ["What to buy", "What it saves", "Trusting the forecast"]
    assert (
        page.locator("#comparison .spread > svg circle").count()
        == 2 * page.locator("#comparison tbody tr").count()
    )
    assert "high demand for Cola, most of all in <i>calm" in page.inner_text("#services")
    assert "<script>" in page.inner_text("#scenarios")
    assert page.evaluate("document.documentElement.scrollWidth") <= width
