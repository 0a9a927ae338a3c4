"""Puts the module, the scripts, the style and the licences into one HTML file."""

import argparse
import base64
import gzip
import html
import re
import subprocess
from pathlib import Path

UI = Path(__file__).parent / "ui"


def bundled(esbuild: Path, name: str) -> str:
    command = [str(esbuild), name, "--bundle", "--target=es2022", "--log-level=warning"]
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True, cwd=UI).stdout


def as_script(text: str) -> str:
    if re.search("</script|<!--", text, re.IGNORECASE):
        raise ValueError("a script holds text that would end its element")
    return text


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--esbuild", type=Path, required=True)
    parser.add_argument("--engine", type=Path, required=True, help="Emscripten's script")
    parser.add_argument("--version", required=True)
    parser.add_argument("--output", type=Path, required=True)
    parser.add_argument("licences", nargs="+", metavar="NAME=FILE")
    args = parser.parse_args()

    module = gzip.compress(args.engine.with_suffix(".wasm").read_bytes(), mtime=0)
    licences = [entry.split("=", 1) for entry in args.licences]
    parts = {
        "version": args.version,
        "style": bundled(args.esbuild, "page.css"),
        "main": as_script(bundled(args.esbuild, "main.ts")),
        "worker": as_script(f"{args.engine.read_text()}\n{bundled(args.esbuild, 'worker.ts')}"),
        "module": base64.b64encode(module).decode(),
        "licences": html.escape(
            "\n".join(f"=== {name} ===\n\n{Path(file).read_text()}" for name, file in licences)
        ),
    }
    page = re.sub(r"@(\w+)@", lambda found: parts[found[1]], (UI / "page.html").read_text())
    args.output.parent.mkdir(parents=True, exist_ok=True)
    args.output.write_text(page, encoding="utf-8")


if __name__ == "__main__":
    main()
