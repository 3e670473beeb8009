"""What a solver hands back, and how that becomes a curve of work against error."""

import math
import resource
import subprocess
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from .workloads import SPACING, T_END, WINDOW

TARGETS = (1e-4, 1e-6)
TOLERANCES = tuple(10 ** (-n / 2) for n in range(4, 25))
STEPS = tuple(2 ** (-n / 2) for n in range(17))
SAMPLE_TIMES = np.linspace(T_END - WINDOW, T_END, round(WINDOW / SPACING) + 1)

Maxima = list[float]
Reference = dict[int, Maxima]  # By place in the subset; the periodic instances only.


@dataclass(frozen=True)
class Run:
    seconds: float  # Per finished instance.
    maxima: list[Maxima | None]  # Of the subset; None for an instance that was not finished.
    compile_seconds: float = 0


@dataclass(frozen=True)
class Method:
    """One way to drive a solver. `run` takes a rung of the ladder, and gives None if that is of no use."""

    name: str
    ladder: Sequence[float]
    run: Callable[[float], Run | None]
    single_precision: bool = False


@dataclass(frozen=True)
class Point:
    setting: float
    error: float
    seconds: float
    unfinished: int
    compile_seconds: float


@dataclass(frozen=True)
class Curve:
    solver: str
    method: str
    points: list[Point]
    single_precision: bool = False

    def frontier(self) -> list[Point]:
        """From cheap to accurate, without the points that another beats on both counts."""
        kept: list[Point] = []
        for point in sorted(self.points, key=lambda point: point.seconds):
            # A loose rung must not look cheap by dropping instances that the tightest one finishes.
            if point.unfinished <= self.points[-1].unfinished and (not kept or point.error < kept[-1].error):
                kept.append(point)
        return kept

    def around(self, error: float) -> list[Point]:
        """The points from which the time at `error` is read. There are none if it was not reached."""
        points = self.frontier()
        if points and points[0].error <= error:
            return points[:1]
        return next(([loose, tight] for loose, tight in pairwise(points) if tight.error <= error), [])

    def seconds_at(self, error: float) -> float | None:
        """Interpolated in the logarithms, and never extrapolated."""
        match self.around(error):
            case [only]:
                return only.seconds
            case [loose, tight]:
                share = math.log(loose.error / error) / math.log(loose.error / tight.error)
                return loose.seconds * math.pow(tight.seconds / loose.seconds, share)
        return None


def distance(found: Maxima, right: Maxima) -> float:
    if not found:
        return 1.0
    return float(np.abs(np.divide.outer(found, right) - 1).min(axis=1).mean())


def climb(solver: str, method: Method, reference: Reference, stride: int, patience: float) -> Curve:
    """Tightens until the last target is passed, or one instance takes more than `patience` seconds."""
    points = []
    for setting in method.ladder[::stride]:
        run = method.run(setting)
        if run is None:
            continue
        errors = [
            distance(found, right) for i, right in reference.items() if (found := run.maxima[i]) is not None
        ]
        if errors:
            point = Point(setting, max(errors), run.seconds, run.maxima.count(None), run.compile_seconds)
            points.append(point)
            print(
                f"  {solver + ' ' + method.name:28} {setting:9.3g}  error {point.error:8.2e}"
                f"  {1e3 * point.seconds:10.3f} ms  {point.unfinished} unfinished",
                file=sys.stderr,
            )
        if (errors and max(errors) < min(TARGETS)) or run.seconds > patience:
            break
    return Curve(solver, method.name, points, method.single_precision)


def time_again(method: Method, curve: Curve) -> None:
    """Runs the points from which the targets are read once more, and keeps the better time of each."""
    read = {point for target in TARGETS for point in curve.around(target)}
    for i, point in enumerate(curve.points):
        if point in read and (run := method.run(point.setting)) is not None:
            curve.points[i] = replace(point, seconds=min(point.seconds, run.seconds))


def maxima_of(samples: ArrayLike) -> Maxima | None:
    """From evenly spaced samples, each through a polynomial of degree 6. None if they are not all finite."""
    x = np.asarray(samples, dtype=float)
    if not np.isfinite(x).all():
        return None
    peaks = 3 + np.flatnonzero((x[3:-3] > x[2:-4]) & (x[3:-3] >= x[4:-2]))
    offsets = np.arange(-3, 4)
    interpolate = np.vander(np.linspace(-1, 1, 4001), 7) @ np.linalg.inv(np.vander(offsets, 7))
    return [float((interpolate @ x[peak + offsets]).max()) for peak in peaks]


def finished_run(results: Sequence[tuple[float, Maxima | None]], compile_seconds: float) -> Run | None:
    """From each instance's time and maxima."""
    times = [seconds for seconds, maxima in results if maxima is not None]
    if not times:
        return None
    return Run(sum(times) / len(times), [maxima for _, maxima in results], compile_seconds)


def cpu_seconds() -> float:
    """Of this process and of its finished children, such as compilers."""
    usages = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return sum(usage.ru_utime + usage.ru_stime for usage in usages)


def time_command(command: Sequence[str | Path], folder: Path) -> float:
    """The CPU time of a program that has to succeed."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    result = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    if result.returncode != 0:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{result.stdout}{result.stderr}")
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
