import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("FLEXLOT", str(ROOT / "build" / "flexlot"))
SMALL = ROOT / "examples" / "small.json"


@pytest.fixture
def flexlot(tmp_path):
    """Runs the program in a scratch folder, and asserts its exit status."""

    def run(*arguments, status=0):
        result = subprocess.run(
            [PROGRAM, *map(str, arguments)],
            cwd=tmp_path,
            capture_output=True,
            text=True,
            timeout=300,
            check=False,
        )
        assert result.returncode == status, result.stderr
        return result

    return run


@pytest.fixture
def small():
    return json.loads(SMALL.read_text())


@pytest.fixture
def save(tmp_path):
    def write(name, document):
        (tmp_path / name).write_text(json.dumps(document))
        return name

    return write


@pytest.fixture
def benchmark_data():
    folder = ROOT.parent / "shared"
    if not folder.is_dir():
        pytest.skip("the benchmark data is absent")
    return folder
