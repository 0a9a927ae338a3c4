"""Runs each fuzz target from first inputs that flexlot itself writes. `make fuzz` builds them."""

import argparse
import re
import subprocess
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
WORK = ROOT / "build-fuzz" / "fuzz"
# In the order in which the target takes them.
TABLES = [
    *["items", "machines", "links", "demand", "capacity", "overtime", "receipts", "safety_stock"],
    *["firm_lots", "changeovers", "scenarios", "settings"],
]
SETUPS = ROOT / "tests" / "stored" / "1.2"
MATRICES = [
    b"Minutes\nfrom/to,Dark,Light\nDark,5,90\nLight,never,-\n\nMixer 1 (EUR),Black,White\nNavy,1,2",
    b"machine,to,Dark,Light\nMixer 1,Dark,,2\n,Light,1.5,x",
]
WORDS = [
    *TABLES,
    *["item", "machine", "period", "quantity", "group", "Total", "never", "sep=;", "#REF!"],
    *["exact_names,yes", "decimal_mark,comma", "1.234,5", "R$", "Jan-27", "W53", "Q1", "06:00"],
    *["31/12/2026", "2027-01-04", "_x0041_", " date1904='1'", " t='d'", " t='b'", " s='1'"],
    *["<f/>", "<mergeCell ref='A2:A4'/>", "<is><t>A</t></is>", "<rPh>", " numFmtId='14'"],
    *["from", "to", "time", "cost", "family", "keeps_setup", "initial_setup", "sequence", "*"],
]


def flexlot(*arguments: object) -> None:
    command = [str(part) for part in (ROOT / "build" / "flexlot", *arguments)]
    subprocess.run(command, cwd=WORK, check=True, stdout=subprocess.DEVNULL)


def folder_as_one(name: str, **replaced: bytes) -> bytes:
    files = {file.stem: file.read_bytes() for file in (WORK / name).glob("*.csv")} | replaced
    return b"\f".join(files.get(table, b"") for table in TABLES)


def parts_as_one(name: str) -> bytes:
    """Without what only says how it looks, so that changes fall on what is read."""
    looks = rb"<(sheetViews|cols|dataValidations|fonts|fills|borders)\b.*?</\1>| xmlns(:\w+)?=\S+\""
    with zipfile.ZipFile(WORK / name) as archive:
        return b"\f".join(
            part.encode() + b"\f" + re.sub(looks, b"", archive.read(part))
            for part in archive.namelist()
            if not re.search("theme|comments|vml|docProps|Content|sheet.*rels", part)
        )


def first_inputs() -> dict[str, list[bytes]]:
    small = ROOT / "examples" / "small.json"
    flexlot("convert", small, "small")
    flexlot("convert", small, "small.xlsx")
    flexlot("convert", SETUPS / "plant.json", "setups")
    flexlot("template", "template", "--force")
    flexlot("generate", "--items", 3, "--machines", 2, "--periods", 4, "-o", "plant.json")
    flexlot("solve", "plant.json", "-o", "plan.json", "-o", "plan.csv")
    flexlot("frontier", "plant.json", "--points", 3, "-o", "frontier.json")
    draws = ["--forecast-error=0.1", "--scenarios=2"]
    flexlot(
        "hedge", "plant.json", *draws, "--backlog-cost=9", "--work-limit=0.1", "-o", "hedge.json"
    )
    flexlot("convert", small, "drawn", "--hedge", *draws)
    lots = (WORK / "plan.csv").read_bytes()
    item, machine, period, _ = lots.splitlines()[1].split(b",")
    schedule = b"machine,item,%s\n%s,%s,5" % (period, machine, item)
    long_demand = (
        b"item\nA\fmachine;capacity\nM;1,5\fitem,machine\n*,*\fitem,week,qty\nA,W1,1\nA,W2,2"
    )
    with_setups = [folder_as_one("setups", changeovers=matrix) for matrix in MATRICES]
    with_setups += [folder_as_one("setups"), folder_as_one("drawn")]
    ordered = b"item,machine,period,quantity,sequence\n%s,%s,%s,0,2" % (item, machine, period)
    return {
        "cells": [b"Jan-27\nFeb-27", b"31/12/2026 6:00\n1.234,5 $", b'[h]:mm;"a"\n_x0041_'],
        "csv": [folder_as_one("small"), folder_as_one("template"), long_demand, *with_setups],
        "hedge": [(WORK / "hedge.json").read_bytes()],
        "frontier": [(WORK / "frontier.json").read_bytes()],
        "json": [small.read_bytes(), (SETUPS / "plant.json").read_bytes()],
        "plan": [
            (WORK / "plan.json").read_bytes(),
            lots,
            ordered,
            lots + b"\f" + schedule + b"\fCost,1",
        ],
        "trigeiro": [b"2 2\n1\n50\n1 1 5 20\n1 2 5 30\n10 0\n5 7\n"],
        "xlsx": [parts_as_one("small.xlsx"), (WORK / "small.xlsx").read_bytes()],
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("targets", nargs="*", help="default: all")
    parser.add_argument("--seconds", type=int, default=600, help="for each target")
    arguments = parser.parse_args()
    inputs = first_inputs()
    (WORK / "words").write_text("".join(f'"{word}"\n' for word in WORDS))
    for target in arguments.targets or inputs:
        corpus = WORK / f"corpus-{target}"
        corpus.mkdir(exist_ok=True)
        for index, data in enumerate(inputs[target]):
            (corpus / f"first-{index}").write_bytes(data)
        limits = [f"-max_total_time={arguments.seconds}", "-timeout=20", "-dict=words"]
        command = [str(WORK / f"fuzz_{target}"), *limits, str(corpus)]
        run = subprocess.run(command, cwd=WORK, check=False, capture_output=True)
        log = run.stderr.decode(errors="replace").splitlines()
        if run.returncode != 0:
            sys.exit("\n".join([*log[-60:], f"{target} failed. Its input is in {WORK}."]))
        print(f"{target}: {log[-1]}", flush=True)


if __name__ == "__main__":
    main()
