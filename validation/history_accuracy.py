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

VARIANTS = {
    "Model 1": ("", "model: 1"),
    "Model 1, no column": (", column_EI_kNm2: 0", "model: 1"),
    "Model 2": ("", "model: 2"),
    "Model 2, no P-Δ": ("", "model: 2, p_delta: false"),
}


def checked(program: str, example: Path, pushover_keys: str, options: str) -> Any:
    """Runs the project with further keys for its pushover, and these options for the time history."""
    text = (example / "project.yaml").read_text(encoding="utf-8")
    text += f"\ntime_history: {{{options}}}\n"
    file = example / "variant.yaml"
    file.write_text(text.replace("mechanism: overall", f"mechanism: overall{pushover_keys}"), encoding="utf-8")
    command: list[str | Path] = [program, "check", file, "--no-pdf", "--out", example / "out"]
    run = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    assert run.returncode in (0, 1), run.stderr
    return json.loads((example / "out/result.json").read_text(encoding="utf-8"))


def print_rows(program: str, example: Path) -> None:
    expected = json.loads((example / "expected.json").read_text(encoding="utf-8"))["result"]["time_history"]
    results = [checked(program, example, *variant) for variant in VARIANTS.values()]
    for true, energy, *runs in zip(expected, results[0]["energy"], *(result["time_history"] for result in results)):
        scale = true["fracture_scale"]["true"]
        ratios = [found / scale for found in [*(run["fracture_scale"] for run in runs), energy["limit_scale"]]]
        names = f"{example.name.rsplit('-', 1)[1]} | {true['earthquake']}"
        print(f"| {names} | {scale:.2f} | " + " | ".join(f"{ratio:.3f}" for ratio in ratios) + " |")


def main(program: str = "target/release/tsuriai") -> None:
    titles = "Frame", "Motion", "Full frame", *VARIANTS, "Energy check"
    print("| " + " | ".join(titles) + " |\n" + "|---" * len(titles) + "|")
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
