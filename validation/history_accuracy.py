"""Each check's fracture intensity over that of a full-frame time history.

Usage: history_accuracy.py [TSURIAI]
The expected.json of examples/history-accuracy-* holds the full frame's value as `true`.
"""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any

from staging import Skipped, bring_outside_files, staged_repository


def checked(program: str, example: Path, pushover_keys: str) -> Any:
    """Runs the project with further keys for its pushover."""
    text = (example / "project.yaml").read_text(encoding="utf-8")
    file = example / "variant.yaml"
    file.write_text(text.replace("mechanism: overall", f"mechanism: overall{pushover_keys}"), encoding="utf-8")
    run = subprocess.run([program, "check", file, "--no-pdf"], capture_output=True, encoding="utf-8", check=False)
    assert run.returncode in (0, 1), run.stderr
    return json.loads((example / "out/result.json").read_text(encoding="utf-8"))


def print_rows(program: str, example: Path) -> None:
    expected = json.loads((example / "expected.json").read_text(encoding="utf-8"))["result"]["time_history"]
    usual, plain = checked(program, example, ""), checked(program, example, ", column_EI_kNm2: 0")
    for true, *runs, energy in zip(expected, usual["time_history"], plain["time_history"], usual["energy"]):
        scale = true["fracture_scale"]["true"]
        ratios = [found / scale for found in [*(run["fracture_scale"] for run in runs), energy["limit_scale"]]]
        names = f"{example.name.rsplit('-', 1)[1]} | {true['earthquake']}"
        print(f"| {names} | {scale:.2f} | " + " | ".join(f"{ratio:.3f}" for ratio in ratios) + " |")


def main(program: str = "target/release/tsuriai") -> None:
    print("| Frame | Motion | Full frame | Time history | Without the column | Energy check |")
    print("|---|---|---|---|---|---|")
    with staged_repository() as stage:
        for example in sorted(stage.glob("validation/examples/history-accuracy-*"), reverse=True):
            try:
                bring_outside_files(stage, (example / "project.yaml").read_text(encoding="utf-8"))
            except Skipped as reason:
                print(f"{example.name}: skipped, {reason}")
            else:
                print_rows(program, example)


if __name__ == "__main__":
    main(*sys.argv[1:])
