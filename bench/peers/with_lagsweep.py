"""lagsweep, through its command line: the dense sweep, and the reference."""

import csv
import math
import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from .measure import TOLERANCES, Maxima, Method, Reference, Run, distance, time_command
from .workloads import T_END, VARIABLES, Sweep, Workload

SETTLED = 2e-8  # Far enough below the last target.
TIGHTEST_IN_SINGLE = 1e-6
# The best step is the longest that passes the step check, and no curve can be read beyond it.
FINE_STEPS = tuple(10 ** (-n / 10) for n in range(3, 15))


@dataclass(frozen=True)
class _Instance:
    status: str
    regime: str
    end: float
    maxima: Maxima


def _sweep(
    workload: Workload, values: str, options: list[str], scratch: Path, cache: Path | None = None
) -> float:
    command = ["env", f"LAGSWEEP_CACHE={cache}"] if cache else []
    command += [os.environ["LAGSWEEP_PROGRAM"], "sweep", *workload.arguments]
    command += ["--vary", f"{workload.varied}={values}", "--backend", "cpu", "--threads", "1", *options]
    command += ["--no-plot", "--no-equilibria", "--quiet", "--force", "-o", "result"]
    return time_command(command, scratch)


def _read(scratch: Path) -> list[_Instance]:
    with (scratch / "result/instances.csv").open() as file:
        instances = [
            _Instance(row["status"], row["regime"], float(row[f"{VARIABLES[0]}_end"] or "nan"), [])
            for row in csv.DictReader(file)
        ]
    with (scratch / "result/maxima.csv").open() as file:
        for row in csv.DictReader(file):
            if row["variable"] == VARIABLES[0]:
                instances[int(row["index"])].maxima.append(float(row["value"]))
    return instances


def reference(sweep: Sweep, scratch: Path) -> Reference:
    """The instances that are on their cycle by the end of the run, as a longer run shows.

    Those that magnify a nudge are left out: a chaotic transient ends at another time in every solver.
    """

    def run(t_end: float, nudge: float = 0) -> list[_Instance]:
        start = f"{VARIABLES[0]}={sweep.workload.start[0] * (1 + nudge)}"
        options = ["--rtol", "1e-12", "--t-end", str(t_end), "--lyapunov", "0", "--set", start]
        _sweep(sweep.workload, ",".join(map(str, sweep.subset_values)), options, scratch)
        return _read(scratch)

    runs = zip(run(T_END), run(T_END, nudge=1e-9), run(2 * T_END), strict=True)
    return {
        i: long.maxima
        for i, (plain, nudged, long) in enumerate(runs)
        if plain.regime == long.regime == "periodic"
        and distance(plain.maxima, long.maxima) < SETTLED
        and math.isclose(plain.end, nudged.end, rel_tol=1e-6)
    }


def _method(
    name: str, option: str, ladder: Sequence[float], precision: str, sweep: Sweep, scratch: Path
) -> Method:
    workload = sweep.workload
    axis = f"{workload.low}:{workload.high}:{sweep.count}"
    cache = scratch / f"cache{option}-{precision}"  # Empty at first, so that compiling is measured.
    compile_seconds = 0.0

    def run(setting: float) -> Run | None:
        nonlocal compile_seconds
        options = [option, str(setting), "--t-end", str(T_END), "--lyapunov", str(workload.exponents)]
        options += ["--precision", precision]
        kernels = set(cache.glob("*"))
        seconds = _sweep(workload, axis, options, scratch, cache)
        if set(cache.glob("*")) != kernels:
            cold, seconds = seconds, _sweep(workload, axis, options, scratch, cache)
            compile_seconds += cold - seconds
        instances = _read(scratch)
        if any(instance.status != "ok" for instance in instances):
            return None
        return Run(seconds / sweep.count, [instances[i].maxima for i in sweep.subset], compile_seconds)

    return Method(f"{name}, {precision}", ladder, run, single_precision=precision == "single")


def methods(sweep: Sweep, scratch: Path) -> Iterator[Method]:
    for precision, tightest in (("double", 0), ("single", TIGHTEST_IN_SINGLE)):
        tolerances = [rtol for rtol in TOLERANCES if rtol >= tightest]
        yield _method("adaptive", "--rtol", tolerances, precision, sweep, scratch)
        if not sweep.workload.spikes:
            yield _method("fixed step", "--step", FINE_STEPS, precision, sweep, scratch)
