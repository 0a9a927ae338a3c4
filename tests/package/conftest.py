import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("FLEXLOT_BUILD", ROOT / "build"))
SMALL = ROOT / "examples" / "small.json"


def run(*command, **options):
    """What the command prints. It must succeed."""
    ended = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert ended.returncode == 0, ended.stdout + ended.stderr
    return ended.stdout
