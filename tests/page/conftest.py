import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
SMALL = ROOT / "examples" / "small.json"
sys.path.append(str(ROOT / "bench"))

from browser import BROWSERS, Visitor  # noqa: E402

# Keeps each worker within reach, and notes whatever goes wrong unseen.
WATCH = """
window.workers = [];
window.mishaps = [];
window.Worker = class extends Worker {
  constructor(url) { super(window.workerUrl ?? url); workers.push(this); }
};
for (const event of ["error", "unhandledrejection", "securitypolicyviolation"])
  addEventListener(event, (it) => mishaps.push(`${it.message ?? it.reason ?? it.blockedURI}`));
"""


@pytest.fixture(scope="session", params=BROWSERS)
def browser(request, tmp_path_factory):
    visitor = Visitor(request.param, tmp_path_factory.mktemp("downloads"))
    yield visitor
    visitor.driver.quit()


@pytest.fixture
def page(browser):
    """A fresh visit. In the end, it must have had no stray error and fetched nothing."""
    browser.arrive()
    assert browser.script("return navigator.onLine") is False
    browser.script(WATCH)
    browser.fill("Cores", 2)
    yield browser
    assert browser.script("return mishaps") == []
    fetched = browser.script("return performance.getEntriesByType('resource').map(it => it.name)")
    assert [url for url in fetched if not url.startswith(("blob:", "data:", "about:"))] == []


@pytest.fixture
def flexlot(tmp_path):
    """Runs the native program in a scratch folder, and gives what it prints."""

    def run(*arguments):
        command = [ROOT / "build" / "flexlot", *map(str, arguments)]
        result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
        assert result.returncode == 0, result.stderr
        return result.stdout

    return run


@pytest.fixture
def hard_plant(flexlot, tmp_path):
    """No run ends early on it."""
    flexlot("generate", "--items", 20, "--machines", 8, "--periods", 16, "-o", "hard.json")
    return tmp_path / "hard.json"


def report_text(page):
    text = "return document.getElementById('report').contentDocument.body?.innerText"
    page.until(lambda: page.script(text))
    return page.script(text)
