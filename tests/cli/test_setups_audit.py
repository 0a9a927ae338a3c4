"""An independent audit and `flexlot check` agree on plans for machines that keep their setup."""

import json
import random
import re
import runpy
import subprocess

import pytest
from conftest import PROGRAM

pytestmark = pytest.mark.release_only


def disturbed(plant, lots, draw):
    """The lots with one change, which may or may not break a rule."""
    lots = [dict(lot) for lot in lots]
    k = draw.randrange(len(lots))
    lot = lots[k]
    link = draw.choice([link for link in plant["links"] if link["machine"] == lot["machine"]])
    match draw.randrange(6):
        case 0:
            draw.shuffle(lots)
        case 1:
            del lots[k]
        case 2:
            lot["quantity"] *= draw.choice([0, 0.5, 1.5])
        case 3:
            lots.insert(k, lot | {"item": link["item"], "quantity": 0})
        case 4:
            lot["quantity"] /= 2
            lots.insert(draw.randrange(len(lots)), dict(lot))
        case 5:
            lot["period"] = draw.choice(lots)["period"]
    return lots


@pytest.mark.parametrize(
    ("seed", "rules"),
    [(1, "keeps_setup,min_lot"), (2, "item_changeovers"), (3, "all,changeovers")],
)
def test_the_audit_agrees_with_the_checker(flexlot, benchmark_data, tmp_path, save, seed, rules):
    audit = runpy.run_path(benchmark_data / "tools" / "audit.py")["audit"]
    size = ["--items", 4, "--machines", 2, "--periods", 3]
    plant = json.loads(
        flexlot("generate", *size, "--rules", rules, "--seed", seed, "-o", "-").stdout
    )
    solve = ["solve", save("plant.json", plant), "--method", "mip", "--work-limit", 0.1, "-o", "-"]
    plan = json.loads(flexlot(*solve).stdout)
    assert audit(plant, plan)[1] == []

    draw, verdicts = random.Random(seed), set()
    for _ in range(30):
        changed = {"lots": disturbed(plant, plan["lots"], draw)}
        cost, faults = audit(plant, changed)
        command = [PROGRAM, "check", "plant.json", save("plan.json", changed)]
        checked = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
        assert checked.returncode == (1 if faults else 0), (faults, checked.stdout, checked.stderr)
        verdicts.add(checked.returncode)
        if not faults:
            shown = re.search(r"\nCost (\S+)", checked.stdout)[1]
            assert float(shown.replace(",", "")) == pytest.approx(cost, abs=0.01)
    assert verdicts == {0, 1}
