"""The manual's commands run, the tutorial's figures are theirs, and no link or option is amiss."""

import itertools
import re
import shlex
import shutil

import pytest
from conftest import ROOT, SMALL

pytestmark = pytest.mark.release_only

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]
SEARCHES = ("solve", "frontier", "hedge", "report")
BRIEF = {"--time-limit": "0.3"}


def commands_in(page):
    """Those that can be typed as they stand. Capitals mark a place to fill in."""
    blocks = re.findall(
        r"^```sh\n.*?```|^    [^\n]*", page.read_text().replace("\\\n", ""), re.M | re.S
    )
    lines = re.findall(r"^ *(?:build/)?flexlot (.*)", "\n".join(blocks), re.M)
    is_outline = re.compile(r"\b(FILE|FOLDER|STUDY)\b")
    commands = [shlex.split(line, comments=True) for line in lines if not is_outline.search(line)]
    has_study = any(words[:2] == ["bench", "run"] and "--preset" not in words for words in commands)
    return [words for words in commands if has_study or words[:2] != ["bench", "report"]]


def briefly(words):
    if words[0] in SEARCHES and "--time-limit" not in words:
        words = [*words, "--time-limit", "?"]
    return [BRIEF.get(before, word) for before, word in zip(["", *words], words, strict=False)]


@pytest.mark.parametrize("page", filter(commands_in, PAGES), ids=lambda page: page.name)
def test_the_commands_run(flexlot, tmp_path, page, request):
    commands = commands_in(page)
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    (tmp_path / "plants").mkdir()
    for name in ["plant.json", "plants/small.json"]:
        shutil.copy(SMALL, tmp_path / name)
    if commands[0][0] != "template":
        flexlot("template", "plant.xlsx")
    for words in commands:
        for name in (word for word in words if word.endswith(".DAT")):
            shutil.copy(
                request.getfixturevalue("benchmark_data") / "data/trigeiro" / name, tmp_path
            )
        planned = ["--dry-run"] if "--preset" in words else []
        flexlot(*briefly(words), *planned)


NUMBER = re.compile(r"(?<![\w.])\d[\d,]*(?:\.\d+)?")
# Equally good plans differ in these, and a proof grows with the time.
UNSTEADY = re.compile(
    r"[\d.]+%|(proven )?optimal|with a proven gap .*|Against the start: .*|full in \d+"
)


def transcripts():
    """Each command of the tutorial whose output is shown, and the lines of that."""
    blocks = re.findall(
        r"^```(sh)?\n(.*?)^```", (ROOT / "docs/tutorial.md").read_text(), re.M | re.S
    )
    return [
        (shlex.split(command)[1:], [line for line in text.splitlines() if line.strip(" .")])
        for (_, command), (kind, text) in itertools.pairwise(blocks)
        if not kind
    ]


def is_printed_as(shown, printed):
    """The same words, and figures within 1%. A line that ends in ... is cut short."""
    shown, printed = (" ".join(UNSTEADY.sub("~", line).split()) for line in (shown, printed))
    if shown.endswith(" ..."):
        return printed.startswith(shown.removesuffix(" ..."))
    ours, theirs = (
        [float(it.replace(",", "")) for it in NUMBER.findall(line)] for line in (shown, printed)
    )
    return NUMBER.sub("#", shown) == NUMBER.sub("#", printed) and ours == pytest.approx(
        theirs, rel=0.01
    )


@pytest.mark.parametrize(("words", "shown"), transcripts(), ids=["nothing", "frontier", "week-23"])
def test_the_tutorial_shows_what_its_commands_print(flexlot, tmp_path, words, shown):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    flexlot("template", "plant.xlsx")
    if words[0] == "frontier":
        words = [
            *words,
            "--budgets",
            ",".join(row.split()[0].replace(",", "") for row in shown[1:]),
        ]
    result = flexlot(*words, "--work-limit", 1, "--threads", 2)
    printed = (result.stderr + result.stdout).splitlines()
    assert [line for line in shown if not any(is_printed_as(line, it) for it in printed)] == [], (
        result.stdout
    )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_and_paths_lead_somewhere(page):
    text = page.read_text()
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text):
        target = page.parent / file if file else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text().lower(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", it).replace(" ", "-") for it in headings]
    for path in re.findall(r"`((?:app|docs|fuzz|include|python|src|tests)/[a-z_/.]+)`", text):
        assert (ROOT / path).exists()


def test_every_option_is_described(flexlot):
    options = set(re.findall(r"--[a-z-]+", flexlot("man").stdout.replace("\\-", "-")))
    described = set(re.findall(r"--[a-z-]+", "".join(page.read_text() for page in PAGES)))
    assert len(options) > 25
    assert options - described == set()
