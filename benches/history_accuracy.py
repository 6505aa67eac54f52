"""Each check's fracture intensity over that of a full-frame time history.

Usage: history_accuracy.py DATA_FOLDER [TSURIAI]
The folder has examples/history-accuracy-*, whose expected.json holds the full frame's value as `true`.
"""
import json
import subprocess
import sys
import tempfile
from pathlib import Path


def checked(program, example, pushover_keys):
    """Runs a copy of the project, with further keys for its pushover."""
    text = (example / "project.yaml").read_text().replace("mechanism: overall", f"mechanism: overall{pushover_keys}")
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "project.yaml").write_text(text.replace(": ../", f": {example.as_posix()}/../"))
        run = subprocess.run([program, "check", folder, "--out", folder, "--no-pdf"], capture_output=True, text=True)
        assert run.returncode in (0, 1), run.stderr
        return json.loads(Path(folder, "result.json").read_text(encoding="utf-8"))


def main(data, program="target/release/tsuriai"):
    print("| Frame | Motion | Full frame | Time history | Without the column | Energy check |\n|---|---|---|---|---|---|")
    for example in sorted(Path(data).resolve().glob("examples/history-accuracy-*"), reverse=True):
        expected = json.loads((example / "expected.json").read_text())["result"]["time_history"]
        usual, plain = checked(program, example, ""), checked(program, example, ", column_EI_kNm2: 0")
        for true, *runs, energy in zip(expected, usual["time_history"], plain["time_history"], usual["energy"]):
            scale = true["fracture_scale"]["true"]
            ratios = [found / scale for found in [*(run["fracture_scale"] for run in runs), energy["limit_scale"]]]
            names = f"{example.name.rsplit('-', 1)[1]} | {true['earthquake']}"
            print(f"| {names} | {scale:.2f} | " + " | ".join(f"{ratio:.3f}" for ratio in ratios) + " |")


if __name__ == "__main__":
    main(*sys.argv[1:])
