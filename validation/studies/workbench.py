"""Runs tsuriai in a folder that keeps every result, so that a study which was stopped goes on where it was."""

import argparse
import json
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import yaml
from buildings import Keys
from numpy.typing import NDArray

Vector = NDArray[np.float64]
INTERVAL = 0.01  # of every motion, in s
# The long wave stays at full strength for as long as a usual one of 120 s, but spares the time of its slow decay.
ENVELOPES = {"short": ["--duration=20"], "long": ["--duration=60", "--rise=3", "--decay-from=52"]}


class Refused(Exception):
    """tsuriai gave an error in place of a result."""


@dataclass(frozen=True)
class Workbench:
    program: str
    folder: Path

    @staticmethod
    def add_arguments(parser: argparse.ArgumentParser) -> None:
        parser.add_argument("program", nargs="?", default="target/release/tsuriai")
        parser.add_argument("--keep", type=Path, required=True, help="for the results; empty it after any change")

    @staticmethod
    def of(arguments: argparse.Namespace) -> "Workbench":
        arguments.keep.mkdir(parents=True, exist_ok=True)
        return Workbench(arguments.program, arguments.keep.resolve())

    def kept(self, name: str, work: Callable[[], Keys]) -> Keys:
        file = self.folder / f"{name}.json"
        if not file.exists():
            partial = file.with_suffix(".partial")
            partial.write_text(json.dumps(work()), encoding="utf-8")
            partial.replace(file)
        result: Keys = json.loads(file.read_text(encoding="utf-8"))
        return result

    def run(self, *arguments: str | Path) -> None:
        run = subprocess.run([self.program, *arguments], capture_output=True, encoding="utf-8", check=False)
        if run.returncode not in (0, 1):
            raise Refused(run.stderr.strip())

    def wave(self, length: str, ground_type: int, seed: int) -> Vector:
        """A design wave's acceleration in m/s²."""
        file = self.folder / f"wave-{length}-{ground_type}-{seed}.csv"
        if not file.exists():
            self.run("wave", *ENVELOPES[length], f"--ground-type={ground_type}", f"--seed={seed}", "--out", file)
        rows = [line for line in file.read_text(encoding="utf-8-sig").splitlines() if line[:1].isdigit()]
        return np.loadtxt(rows, delimiter=",")[:, 1] / 100

    def earthquake(self, name: str, acceleration: Vector) -> Keys:
        """Writes the motion, and gives the keys that name it in a project."""
        file = self.folder / f"motion-{name}.csv"
        rows = np.column_stack([INTERVAL * np.arange(len(acceleration)), 100 * acceleration])
        np.savetxt(file, rows, fmt="%.6f", delimiter=",", header="time (s),acceleration (gal)", comments="")
        return {"record": {"file": str(file)}}

    def check(self, project: Keys, *flags: str, within: str = ".") -> Keys:
        folder = self.folder / within
        (folder / "study.yaml").write_text(yaml.safe_dump(project, allow_unicode=True), encoding="utf-8")
        self.run("check", folder / "study.yaml", "--out", folder / "out", "--no-pdf", "--lang=en", *flags)
        result: Keys = json.loads((folder / "out/result.json").read_text(encoding="utf-8"))
        return result
