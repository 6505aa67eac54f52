"""Times the response spectrum of tsuriai and of four Python libraries, each on one core.

Usage: spectrum.py [TSURIAI]
The record is made up, with 25,000 samples; 300 periods from 0.1 to 10 s; 5 % damping.
"""
import json
import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

os.environ.update(dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "NUMBA_NUM_THREADS", "RAYON_NUM_THREADS"], "1"))

import eqsig.sdof
import gmspy
import numpy as np
import pyrotd
import sdof

SAMPLES, DT, DAMPING, RUNS = 25_000, 0.005, 0.05, 5
PERIODS = np.geomspace(0.1, 10, 300)


def made_up_record():
    """In m/s2: seeded noise from 0.1 to 10 Hz, which swells and dies out."""
    noise = np.fft.rfft(np.random.default_rng(1).standard_normal(SAMPLES))
    frequencies, times = np.fft.rfftfreq(SAMPLES, DT), DT * np.arange(SAMPLES)
    motion = np.fft.irfft(noise * ((frequencies > 0.1) & (frequencies < 10))) * times**2 * np.exp(-times / 10)
    return np.round(3 * motion / np.abs(motion).max(), 6)


def peers(acceleration):
    """Each gives its periods and pSv in m/s, by its fastest route."""
    pyrotd.processes = 1

    def by_sdof():
        # Only its threaded routine stays in C, and that spaces the periods evenly.
        periods, sd = sdof.spectrum(acceleration, DT, DAMPING, periods=PERIODS, threads=1)[0]
        return periods, sd * 2 * np.pi / periods

    def by_pyrotd():
        psa = pyrotd.calc_spec_accels(DT, acceleration, 1 / PERIODS, DAMPING).spec_accel
        return PERIODS, psa * PERIODS / (2 * np.pi)

    return {
        "sdof": by_sdof,
        "gmspy": lambda: (PERIODS, gmspy.elas_resp_spec(DT, acceleration, PERIODS, DAMPING)[:, 1]),
        "eqsig": lambda: (PERIODS, eqsig.sdof.pseudo_response_spectra(acceleration, DT, PERIODS, DAMPING)[1]),
        "pyrotd": by_pyrotd,
    }


def shortest(run, clock):
    """The least CPU time of several runs, so that a first run's compiling does not count."""
    times = []
    for _ in range(RUNS):
        start = clock()
        result = run()
        times.append(clock() - start)
    return min(times), result


def child_time():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def compare(program, path, acceleration):
    def tsuriai(periods, *options):
        command = [program, "spectrum", path, "--periods", ",".join(map(str, periods)), *options]
        return subprocess.run(command, check=True, capture_output=True, text=True).stdout

    def row(name, seconds, difference=""):
        each = 1e9 * seconds / len(acceleration) / len(PERIODS)
        print(f"| {name} | {1e3 * seconds:.1f} | {each:.2f} | {seconds / own:.1f} | {difference} |")

    own = float(tsuriai(PERIODS, "--time-runs", "50"))
    print("| Program | ms | ns per sample and period | Time over tsuriai's | Largest difference in pSv |\n|---|---|---|---|---|")
    row("tsuriai", own)
    for name, run in peers(acceleration).items():
        seconds, (periods, psv) = shortest(run, time.process_time)
        ours = np.array([entry["psv_m_s"] for entry in json.loads(tsuriai(periods, "--json"))["spectrum"]])
        row(name, seconds, f"{100 * np.max(np.abs(psv / ours - 1)):.2f} %")
    row("tsuriai, the whole command: start, read, pSv, VE, JSON", shortest(lambda: tsuriai(PERIODS, "--json"), child_time)[0])


def main(program="target/release/tsuriai"):
    acceleration = made_up_record()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "record.csv")
        rows = np.column_stack([DT * np.arange(SAMPLES), acceleration])
        np.savetxt(path, rows, fmt="%.3f,%.6f", header="time (s),acceleration (m/s2)", comments="")
        compare(program, path, acceleration)


if __name__ == "__main__":
    main(*sys.argv[1:])
