"""Writes the tables and records of cases/after-earthquake, and prints the frame's true response.

Usage: after_earthquake.py TSURIAI FOLDER
"""
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from fishbone import Frame, write_building
from monitoring import DT, true_damage

FRAME = Frame("Four-story office", 4, 0.30)


def design_wave(program, seed):
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch) / "wave.csv"
        arguments = f"wave --ground-type 2 --duration 20 --seed {seed} --out".split()
        subprocess.run([program, *arguments, file], check=True, capture_output=True)
        time, gal = np.loadtxt(file, delimiter=",", skiprows=1, encoding="utf-8-sig").T
    return np.interp(np.arange(-2, 32, DT), time, gal / 100, left=0, right=0)


def recorded(ground, rng):
    """Times, then each floor's gal with an offset and noise."""
    absolute, drifts, ductilities = FRAME.shake(ground, DT)
    print("D", true_damage(ductilities).round(4), "peak drifts (mm)", (1000 * np.abs(drifts).max(0)).round(1))
    gal = 100 * absolute + rng.normal(0, 2, absolute.shape[1]) + rng.normal(0, 0.2, absolute.shape)
    return np.column_stack([np.arange(len(gal)) * DT, gal])


def write(path, rows, names):
    header = ",".join(["time (s)", *(f"{name} (gal)" for name in names)])
    np.savetxt(path, rows, ["%.2f"] + ["%.1f"] * len(names), ",", header=header, comments="")


def main(program, folder):
    folder, rng = Path(folder), np.random.default_rng(1)
    write_building(FRAME, folder)
    write(folder / "main-shock.csv", recorded(0.27 * design_wave(program, 1), rng)[::2], ["ground", "1F", "2F", "3F", "4F"])
    aftershock = recorded(0.15 * design_wave(program, 2), rng)
    # Each recorder has its own first sample and rate.
    for name, level, first, every in [("ground", 0, 0, 2), ("2F", 2, 50, 2), ("4F", 4, 31, 1)]:
        write(folder / f"aftershock-{name}.csv", aftershock[first::every, [0, level + 1]], ["acceleration"])


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) == 3 else sys.exit(__doc__)
