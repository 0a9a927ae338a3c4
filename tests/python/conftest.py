import json
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
SMALL = ROOT / "examples" / "small.json"


@pytest.fixture
def small():
    return json.loads(SMALL.read_text())


def command(*arguments):
    line = [sys.executable, "-m", "flexlot", *map(str, arguments)]
    return subprocess.run(line, capture_output=True, text=True, check=False)
