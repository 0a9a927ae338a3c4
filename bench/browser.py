"""Drives the page as a planner would, from file:// and with the network off."""

import base64
import shutil
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from selenium import webdriver
from selenium.webdriver.common.by import By
from selenium.webdriver.remote.webdriver import WebDriver
from selenium.webdriver.remote.webelement import WebElement

PAGE = Path(__file__).resolve().parents[1] / "build" / "flexlot.html"
PATIENCE_SECONDS = 200

DROP = """
const transfer = new DataTransfer();
for (const [name, text] of arguments[0])
  transfer.items.add(new File([Uint8Array.from(atob(text), (c) => c.charCodeAt(0))], name));
const init = { dataTransfer: transfer, bubbles: true, cancelable: true };
document.querySelector("h1").dispatchEvent(new DragEvent("drop", init));
"""


def program(name: str) -> str:
    path = shutil.which(name)
    if path is None:
        raise FileNotFoundError(f"{name} is not on the PATH. See test-page in the Makefile.")
    return path


def chromium(downloads: Path) -> WebDriver:
    options = webdriver.ChromeOptions()
    options.binary_location = program("chromium")
    for flag in ["--headless", "--no-sandbox", "--disable-background-networking"]:
        options.add_argument(flag)
    preferences = {
        "download.default_directory": str(downloads),
        "profile.default_content_setting_values.automatic_downloads": 1,
    }
    options.add_experimental_option("prefs", preferences)
    driver = webdriver.Chrome(options, webdriver.ChromeService(program("chromedriver")))
    driver.set_network_conditions(offline=True, latency=0, throughput=0)
    return driver


def firefox(downloads: Path) -> WebDriver:
    options = webdriver.FirefoxOptions()
    options.binary_location = program("firefox-esr")
    options.add_argument("--headless")
    options.set_preference("browser.download.folderList", 2)
    options.set_preference("browser.download.dir", str(downloads))
    # Its switch for working offline is not open to pages.
    service = webdriver.FirefoxService(program("geckodriver"), 0, ["--allow-system-access"])
    driver = webdriver.Firefox(options, service)
    with driver.context(driver.CONTEXT_CHROME):
        driver.execute_script("Services.io.offline = true")
    return driver


BROWSERS = {"chromium": chromium, "firefox": firefox}


class Visitor:
    """Finds controls by the names that a planner sees."""

    def __init__(self, browser: str, downloads: Path) -> None:
        self.driver = BROWSERS[browser](downloads)
        self._downloads = downloads
        self.driver.set_window_size(1250, 1000)

    def script(self, text: str, *arguments: object) -> Any:
        return self.driver.execute_script(text, *arguments)

    def until(self, holds: Callable[[], object]) -> None:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not holds():
            if time.monotonic() > deadline:
                raise TimeoutError(self.text("main"))
            time.sleep(0.1)

    def find(self, selector: str) -> WebElement:
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def text(self, selector: str) -> str:
        return str(self.script("return document.querySelector(arguments[0]).innerText", selector))

    def button(self, name: str) -> WebElement:
        return self.driver.find_element(By.XPATH, f"//button[not(@aria-label)][.='{name}']")

    def field(self, label: str) -> WebElement:
        return self.driver.find_element(By.XPATH, f"//*[@id=//label[.='{label}']/@for]")

    def fill(self, label: str, value: object) -> None:
        field = self.field(label)
        self.script("arguments[0].closest('details')?.setAttribute('open', '')", field)
        field.clear()
        field.send_keys(str(value))

    @property
    def alert(self) -> str:
        return self.text("[role=alert]")

    def figure(self, name: str) -> float:
        """The result's cost, bound or moves."""
        text = self.find("#headline").get_attribute(f"data-{name}")
        return float("nan" if text in (None, "null") else text)

    def arrive(self) -> float:
        """Returns the seconds until the page was ready."""
        self.driver.get(PAGE.as_uri())
        self.until(lambda: self.script("return document.body.dataset.readyAfter") or self.alert)
        return float(self.script("return document.body.dataset.readyAfter")) / 1000

    def await_plant(self) -> None:
        self.until(lambda: self.button("Solve").is_enabled() or self.alert)

    def choose(self, plant: Path) -> None:
        files = sorted(plant.iterdir()) if plant.is_dir() else [plant]
        self.find("input[type=file]").send_keys("\n".join(str(it.resolve()) for it in files))
        self.await_plant()

    def drop(self, *files: Path) -> None:
        self.script(DROP, [[it.name, base64.b64encode(it.read_bytes()).decode()] for it in files])
        self.await_plant()

    def start(self, action: str, seconds: float) -> None:
        self.fill("Time limit", seconds)
        self.button(action).click()

    def await_end(self) -> None:
        stop = self.button("Stop")
        self.until(lambda: not stop.is_enabled())

    def run(self, action: str, seconds: float) -> None:
        self.start(action, seconds)
        self.await_end()

    def save(self, button: str) -> Path:
        for old in self._downloads.iterdir():
            old.unlink()
        self.button(button).click()

        def is_complete() -> bool:
            names = [it.name for it in self._downloads.iterdir()]
            is_lone = len(names) == 1 and names[0].endswith((".xlsx", ".html"))
            return is_lone and (self._downloads / names[0]).stat().st_size > 0

        self.until(is_complete)
        return next(self._downloads.iterdir())
