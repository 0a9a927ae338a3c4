"""Time and memory to read large spreadsheets, and to refuse those that are past the limits."""

import datetime
import io
import os
import random
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path

import openpyxl
import runner

ITEMS, WEEKS = 5000, 100
DEMAND_PART = "xl/worksheets/sheet4.xml"
Tables = dict[str, Iterable[Sequence[object]]]


def tables(items: int) -> Tables:
    names = [f"Item {number:05}" for number in range(items)]
    weeks = [datetime.date(2027, 1, 4) + datetime.timedelta(weeks=k) for k in range(WEEKS)]
    draw = random.Random(1)
    demand = [(name, week, draw.randrange(10**6) / 100) for name in names for week in weeks]
    return {
        "items": [("item", "backlog_cost"), *((name, 5) for name in names)],
        "machines": [("machine", "capacity"), ("M", 1000)],
        "links": [("item", "machine", "installed"), ("*", "M", "yes")],
        "demand": [("item", "period", "quantity"), *demand],
    }


def write_csv(path: Path) -> None:
    path.mkdir()
    for name, rows in tables(ITEMS).items():
        (path / f"{name}.csv").write_text("".join(",".join(map(str, row)) + "\n" for row in rows))


def write_european_csv(path: Path) -> None:
    write_csv(path)
    for file in path.iterdir():
        text = file.read_text().replace(",", ";").replace(".", ",").replace("Item ", "ITEM\xa0")
        file.write_text(text, encoding="utf-16", newline="\r\n")


def write_xlsx(path: Path, items: int = ITEMS) -> None:
    book = openpyxl.Workbook(write_only=True)
    for name, rows in tables(items).items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)


def with_demand(
    path: Path, change: Callable[[bytes], Iterable[bytes]], stated: int | None = None
) -> None:
    write_xlsx(path, 1)
    with (
        zipfile.ZipFile(io.BytesIO(path.read_bytes())) as old,
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            with new.open(name, "w", force_zip64=True) as part:
                part.writelines(change(old.read(name)) if name == DEMAND_PART else [old.read(name)])
        if stated is not None:
            new.getinfo(DEMAND_PART).file_size = stated


def endless_rows(_: bytes) -> Iterator[bytes]:
    yield b"<worksheet><sheetData>"
    for _mebibyte in range(2048):
        yield b"<row><c><v>1234567</v></c></row>" * 2**15


def far_corner(xml: bytes) -> list[bytes]:
    corner = b'<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>'
    claim = b'<dimension ref="A1:XFD1048576"/><sheetData>'
    return [xml.replace(b"<sheetData>", claim).replace(b"</sheetData>", corner)]


def write_endless_items(path: Path) -> None:
    write_csv(path)
    (path / "items.csv").write_text("item\n" + "".join(f"{k}\n" for k in range(5 * 10**6)))


CASES: dict[str, Callable[[Path], None]] = {
    "500,000 rows of demand as CSV": write_csv,
    "the same in UTF-16, with semicolons and decimal commas": write_european_csv,
    "the same as a workbook": write_xlsx,
    "a sheet that unpacks to 2 GiB": lambda path: with_demand(path, endless_rows),
    "the same, stating 250 MiB": lambda path: with_demand(path, endless_rows, 250 << 20),
    "a sheet that reaches to cell XFD1048576": lambda path: with_demand(path, far_corner),
    "5 million items as CSV": write_endless_items,
}


def measure(program: Path, case: str) -> list[object]:
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch) / "plant"
        # In a process of its own, or the program's peak memory would start at the writer's.
        if (writer := os.fork()) == 0:
            CASES[case](path)
            os._exit(0)
        os.waitpid(writer, 0)
        started = time.monotonic()
        command = [str(program), "convert", str(path), "-"]
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.monotonic() - started
        print(process.communicate()[1].decode(), end="", file=sys.stderr)
    outcome = {0: "read", 2: "refused"}[os.waitstatus_to_exitcode(status)]
    return [case, outcome, f"{seconds:.2f}", f"{usage.ru_maxrss / 1024:.0f}"]


def main() -> None:
    program = runner.parser(__doc__).parse_args().program
    rows = (measure(program, case) for case in CASES)
    runner.print_table(["file", "outcome", "seconds", "MiB"], rows)


if __name__ == "__main__":
    main()
