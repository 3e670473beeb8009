"""Runs the chosen solvers on the chosen workloads, and keeps their curves."""

import argparse
import importlib
import json
import sys
import tempfile
from dataclasses import asdict, dataclass
from pathlib import Path

from . import __doc__ as description
from . import report, with_lagsweep
from .measure import Curve, Method, Point, Reference, climb, time_again
from .workloads import WORKLOADS, Sweep


@dataclass(frozen=True)
class Effort:
    name: str
    count: int
    subset_size: int
    stride: int  # Along the ladders of tolerances and steps.
    patience: float  # Seconds for one instance.
    rounds: int  # Of timing all solvers again in turn.


QUICK = Effort("quick", count=1024, subset_size=8, stride=2, patience=0.7, rounds=0)
FULL = Effort("full", count=4096, subset_size=24, stride=1, patience=3, rounds=3)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="scripts/compare-peers",
        description=description,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--quick", action="store_true", help="fewer instances and tolerances")
    parser.add_argument(
        "--workloads",
        nargs="+",
        choices=WORKLOADS,
        default=list(WORKLOADS),
        help="A: spikes; B: two delays; C: no delay; D: a power; L: B with a Lyapunov exponent",
    )
    parser.add_argument("--solvers", nargs="+", choices=report.COLOURS, default=list(report.COLOURS))
    parser.add_argument(
        "--reuse", action="store_true", help="take the peers' saved curves where there are any"
    )
    parser.add_argument("--output", type=Path, required=True, help="default: build/peers")
    return parser.parse_args()


def measure(solvers: list[str], sweep: Sweep, reference: Reference, effort: Effort) -> list[Curve]:
    climbed: list[tuple[Method, Curve]] = []
    with tempfile.TemporaryDirectory() as scratch:
        for solver in solvers:
            folder = Path(scratch, solver)
            folder.mkdir()
            driver = importlib.import_module(f".with_{solver.lower()}", __package__)
            for method in driver.methods(sweep, folder):
                climbed.append((method, climb(solver, method, reference, effort.stride, effort.patience)))
        # A shared machine's speed drifts within minutes, so each solver gets several chances at a quiet one.
        for _ in range(effort.rounds):
            for method, curve in climbed:
                time_again(method, curve)
    return [curve for _, curve in climbed]


def load(path: Path) -> list[Curve]:
    return [
        Curve(**curve | {"points": [Point(**point) for point in curve["points"]]})
        for curve in json.loads(path.read_text())
    ]


def main() -> None:
    arguments = parse_arguments()
    effort = QUICK if arguments.quick else FULL
    folder = arguments.output / effort.name
    folder.mkdir(parents=True, exist_ok=True)

    results: report.Results = {}
    for name in arguments.workloads:
        sweep = Sweep(WORKLOADS[name], effort.count, effort.subset_size)
        with tempfile.TemporaryDirectory() as scratch:
            reference = with_lagsweep.reference(sweep, Path(scratch))
        print(f"{name}: {len(reference)} of {effort.subset_size} instances are on a cycle", file=sys.stderr)
        if not reference:
            sys.exit(f"workload {name} has no periodic instance to measure errors on")
        paths = {solver: folder / f"{name}-{solver}.json" for solver in arguments.solvers}
        saved = [solver for solver, path in paths.items() if arguments.reuse and path.exists()]
        fresh = [solver for solver in paths if solver == "lagsweep" or solver not in saved]
        curves = measure(fresh, sweep, reference, effort)
        for solver in fresh:
            own = [asdict(curve) for curve in curves if curve.solver == solver]
            paths[solver].write_text(json.dumps(own, indent=1))
        results[name] = [curve for path in paths.values() for curve in load(path)]

    table = report.table(results)
    (folder / "ratios.md").write_text(table)
    print(table, end="")
    report.draw(results, folder)
    print(f"The table, the curves and work-precision.png are in {folder}", file=sys.stderr)


if __name__ == "__main__":
    main()
