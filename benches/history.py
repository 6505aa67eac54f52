"""The nine-story shear model against OpenSeesPy, on the same springs and time step and on one core.

Usage: history.py [TSURIAI]
"""
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

os.environ["OMP_NUM_THREADS"] = "1"

import numpy as np
import openseespy.opensees as ops

RUNS = 3
CASES = Path(__file__).resolve().parent.parent / "cases"


def by_tsuriai(program, folder):
    """The model that tsuriai builds from the pushover, without the column, and how long it takes."""
    tables = CASES / "nine-story"
    stories = [{"name": f"{i}F", "height_m": 3.2, "weight_kN": 3456} for i in range(1, 10)]
    stories[0]["height_m"], stories[-1]["weight_kN"] = 3.5, 3800
    pushover = {"stories": tables / "x-stories.csv", "beam_ends": tables / "x-beam-ends.csv"}
    project = {
        "format": 1,
        "title": "Benchmark",
        "site": {"zone_factor": 1.0, "ground_type": 2},
        "stories": stories,
        "beams": {"table": tables / "x-beams.csv", "connection": "scallop", "weld": "field", "yield_strength_MPa": 235},
        "pushovers": {"X+": {**pushover, "mechanism": "overall", "column_EI_kNm2": 0}},
        "earthquakes": {"wave": {"record": {"file": CASES / "damped/wave_60s.csv"}}},
    }
    file = folder / "project.yaml"
    file.write_text(json.dumps(project, default=lambda path: os.path.relpath(path, folder)))
    return json.loads(subprocess.check_output([program, "bench", "history", file]))


def add_story(floor, story):
    parts = []
    for stiffness, yield_drift in story["elements"]:
        parts.append(100 * floor + len(parts) + 1)
        if yield_drift is None:
            ops.uniaxialMaterial("Elastic", parts[-1], stiffness)
        else:
            ops.uniaxialMaterial("ElasticPP", parts[-1], stiffness, yield_drift)
    ops.uniaxialMaterial("Elastic", 100 * floor + 99, 0.0, story["dashpot"])
    ops.uniaxialMaterial("Parallel", 100 * floor, *parts, 100 * floor + 99)
    ops.node(floor, 0.0, "-mass", story["mass_t"])
    ops.element("zeroLength", floor, floor - 1, floor, "-mat", 100 * floor, "-dir", 1)


def by_opensees(model, envelope=None):
    """Seconds for the analysis alone. With `envelope`, the peak drifts are written there."""
    ops.model("basic", "-ndm", 1, "-ndf", 1)
    ops.node(0, 0.0)
    ops.fix(0, 1)
    floors = range(1, len(model["stories"]) + 1)
    for floor, story in zip(floors, model["stories"]):
        add_story(floor, story)
    ops.timeSeries("Path", 1, "-dt", model["record_dt_s"], "-values", *model["acceleration_m_s2"], 0.0)
    ops.pattern("UniformExcitation", 1, 1, "-accel", 1)
    if envelope:
        ops.recorder("EnvelopeElement", "-file", str(envelope), "-ele", *floors, "deformation")
    ops.constraints("Plain")
    ops.numberer("Plain")
    ops.system("BandSPD")
    ops.test("NormDispIncr", 1e-8, 25)
    ops.algorithm("Newton")
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    start = time.process_time()
    assert ops.analyze(model["steps"], model["dt_s"]) == 0
    seconds = time.process_time() - start
    ops.wipe()
    return seconds


def main(program="target/release/tsuriai"):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name).resolve()
        ours = by_tsuriai(program, folder)
        by_opensees(ours, folder / "peaks")
        peaks = np.loadtxt(folder / "peaks")[-1]
    difference = np.abs([max(map(abs, story["drift_m"])) for story in ours["stories"]] / peaks - 1).max()
    assert difference < 0.01, f"the peak drifts differ by {difference:.1%}"
    peer = min(by_opensees(ours) for _ in range(RUNS))
    print(f"{ours['steps']} steps of {ours['dt_s']} s; peak drifts agree within {difference:.2%}\n")
    print("| Run | ms for each scale | OpenSeesPy / this |\n|---|---|---|")
    rows = {"OpenSeesPy": peer, "tsuriai, one scale alone": ours["seconds"]}
    rows[f"tsuriai, {ours['scales']} scales at once"] = ours["seconds"] / ours["scales"]
    for name, seconds in rows.items():
        print(f"| {name} | {seconds * 1e3:.2f} | {peer / seconds:.0f} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
