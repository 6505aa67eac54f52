"""Rainflow counting against typhoon-rainflow and pyLife, on one core.

Usage: rainflow.py [TSURIAI]
"""
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

os.environ["RAYON_NUM_THREADS"] = "1"

import numpy as np
import typhoon
from pylife.stress.rainflow import FourPointDetector, LoopValueRecorder

SAMPLES = 2_000_000
RUNS = 7
BEAM_ENDS = Path(__file__).resolve().parent.parent / "validation/examples/data/nine-story/kobe-beam-ends.csv"


def histories():
    ends = np.loadtxt(BEAM_ENDS, delimiter=",", skiprows=1)[:, 1:]
    noise = np.random.default_rng(1).standard_normal(SAMPLES)
    return {"beam-end ductility": np.resize(ends.T, SAMPLES), "random walk": noise.cumsum(), "white noise": noise}


def fastest(work):
    def once():
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return min(once() for _ in range(RUNS))


def by_tsuriai(program, history):
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "history.f64")
        history.astype("<f8").tofile(file)
        return json.loads(subprocess.check_output([program, "bench", "rainflow", file]))


def by_pylife(history):
    return FourPointDetector(recorder=LoopValueRecorder()).process(history)


def cubed_ranges(detector):
    closed = np.abs(detector.recorder.values_from - detector.recorder.values_to)
    return (closed**3).sum() + (np.abs(np.diff(detector.residuals)) ** 3).sum() / 2


def main(program="target/release/tsuriai"):
    print("| History | tsuriai (ns/sample) | typhoon, 64 bins | pyLife | Faster peer / tsuriai |\n|---|---|---|---|---|")
    for name, history in histories().items():
        ours = by_tsuriai(program, history)
        assert abs(ours["cubed_ranges"] / cubed_ranges(by_pylife(history)) - 1) < 1e-9, "the counts differ"
        # typhoon takes single precision, and is at its fastest with few bins.
        single, bin_size = history.astype("f4"), float(np.ptp(history)) / 64
        peers = [fastest(lambda: typhoon.rainflow(single, bin_size=bin_size)), fastest(lambda: by_pylife(history))]
        cells = " | ".join(f"{seconds / SAMPLES * 1e9:.2f}" for seconds in [ours["seconds"], *peers])
        print(f"| {name} | {cells} | {min(peers) / ours['seconds']:.1f} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
