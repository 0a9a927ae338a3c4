"""What the benchmarks share: their arguments, running the program, and printing tables."""

import argparse
import contextlib
import csv
import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Json = dict[str, Any]


@dataclass(frozen=True)
class Run:
    plan: Json
    seconds: float
    """Wall time of the whole command, or since the interrupt if there was one."""
    peak_mib: float

    @property
    def cost(self) -> float:
        return float(self.plan["cost"])

    @property
    def bound(self) -> float:
        """No cost is negative, so 0 stands in for an absent bound."""
        return float(self.plan["lower_bound"] or 0)


def in_scenario(plant: Json, scenario: Json) -> Json:
    def changed(records: str, field: str) -> list[Json]:
        values = scenario.get(field, {})
        return [it | {field: values.get(it["name"], it[field])} for it in plant[records]]

    return plant | {
        "items": changed("items", "demand"),
        "machines": changed("machines", "capacity"),
    }


def parser(description: str | None) -> argparse.ArgumentParser:
    result = argparse.ArgumentParser(description=description)
    built = Path(__file__).resolve().parents[1] / "build" / "flexlot"
    result.add_argument("--program", type=Path, default=built, help="the flexlot to measure")
    result.add_argument("--data", type=Path, help="the folder with data/trigeiro/ and reference/")
    result.add_argument("--audit", type=Path, help="a second checker: SCRIPT INSTANCE PLAN")
    return result


class Bench:
    """Runs flexlot on instances that it keeps in a scratch folder. Every plan is checked."""

    def __init__(self, arguments: argparse.Namespace) -> None:
        self._program: Path = arguments.program
        self._data: Path | None = arguments.data
        self._audit: Path | None = arguments.audit
        self._scratch = tempfile.TemporaryDirectory()

    def _data_file(self, name: str) -> Path:
        if self._data is None or not (self._data / name).is_file():
            sys.exit(f"Give --data a folder that holds {name}. See docs/performance.md.")
        return self._data / name

    def _new_file(self, extension: str = ".json") -> Path:
        handle, name = tempfile.mkstemp(extension, dir=self._scratch.name)
        os.close(handle)
        return Path(name)

    def _call(self, *arguments: object) -> None:
        command = [str(self._program), *map(str, arguments)]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)

    def reference(self, name: str) -> list[dict[str, str]]:
        with self._data_file(f"reference/{name}").open() as file:
            return list(csv.DictReader(file))

    def trigeiro(self, name: str, capacity: int | None = None) -> Path:
        path = self._new_file()
        options = [] if capacity is None else ["--parallel-capacity", capacity]
        self._call("convert", self._data_file(f"data/trigeiro/{name}.DAT"), path, *options)
        return path

    def generated(self, size: str, seed: int, rules: str | None = None, kind: str = "") -> Path:
        """`size` is ITEMSxMACHINESxPERIODS."""
        items, machines, periods = size.split("x")
        path = self._new_file()
        counts = ["--items", items, "--machines", machines, "--periods", periods]
        options = (["--rules", rules] if rules else []) + (["--kind", kind] if kind else [])
        self._call("generate", *counts, *options, "--seed", seed, "-o", path)
        return path

    def saved(self, document: object) -> Path:
        path = self._new_file()
        path.write_text(json.dumps(document))
        return path

    def with_budget(self, instance: Path, budget: float) -> Path:
        return self.saved(json.loads(instance.read_text()) | {"budget": budget})

    def exported(self, instance: Path, *options: object) -> Path:
        path = self._new_file(".mps")
        self._call("convert", instance, path, *options)
        return path

    def cost_of(self, instance: Path, lots: list[Json]) -> float:
        """Of lots from elsewhere, which must be a valid plan."""
        plan = self.saved({"lots": lots})
        command = [str(part) for part in (self._program, "check", instance, plan)]
        summary = subprocess.check_output(command, text=True)
        return float(summary.split("\nCost ")[1].split()[0].replace(",", ""))

    def progress(self, instance: Path, *options: object) -> str:
        """All that a solve shows on a terminal."""
        reader, writer = os.openpty()
        command = [str(part) for part in (self._program, "solve", instance, *options)]
        shown = b""
        with subprocess.Popen(command, stdout=writer, stderr=writer, env={"TERM": "xterm"}):
            os.close(writer)
            with contextlib.suppress(OSError):  # how a terminal says that its program has ended
                while text := os.read(reader, 4096):
                    shown += text
        os.close(reader)
        return shown.decode()

    def solve(self, instance: Path, *options: object, interrupt_after: float | None = None) -> Run:
        run = self._search("solve", instance, options, interrupt_after)
        self._verify(instance, self.saved(run.plan))
        return run

    def hedge(self, instance: Path, *options: object) -> Run:
        """Its `plan` is the hedge file."""
        run = self._search("hedge", instance, options)
        self._call("check", instance, self.saved(run.plan))
        plant = json.loads(instance.read_text())
        listed = plant.pop("scenarios", None) or run.plan["scenarios"]
        for data, planned in zip(listed, run.plan["scenarios"], strict=True) if self._audit else ():
            self._verify(self.saved(in_scenario(plant, data)), self.saved(planned["plan"]))
        return run

    def _search(
        self,
        verb: str,
        instance: Path,
        options: Sequence[object],
        interrupt_after: float | None = None,
    ) -> Run:
        plan = self._new_file()
        command = [str(part) for part in (self._program, verb, instance, "-o", plan, *options)]
        started = time.monotonic()
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
        if interrupt_after is not None:
            time.sleep(interrupt_after)
            started = time.monotonic()
            os.kill(process.pid, signal.SIGINT)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.monotonic() - started
        if status != 0:
            sys.exit(f"{' '.join(command)} failed: {process.communicate()[1].decode()}")
        return Run(json.loads(plan.read_text()), seconds, usage.ru_maxrss / 1024)

    def frontier(self, instance: Path, *options: object) -> Json:
        path = self._new_file()
        self._call("frontier", instance, "-o", path, *options)
        curve: Json = json.loads(path.read_text())
        for point in curve["points"]:
            self._verify(self.with_budget(instance, point["budget"]), self.saved(point["plan"]))
        return curve

    def _verify(self, instance: Path, plan: Path) -> None:
        self._call("check", instance, plan)
        if self._audit is not None:
            audit = [sys.executable, str(self._audit), str(instance), str(plan)]
            subprocess.run(audit, check=True, stdout=subprocess.DEVNULL)


def print_table(header: Sequence[object], rows: Iterable[Sequence[object]]) -> None:
    """Markdown, a row at a time, so that a long run shows its results as they come."""
    print("|", " | ".join(map(str, header)), "|")
    print("|---|" + "--:|" * (len(header) - 1))
    for row in rows:
        print("|", " | ".join(map(str, row)), "|", flush=True)
    print()
