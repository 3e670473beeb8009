"""The table of ratios, and the figure of work against precision."""

import subprocess
from collections.abc import Iterator
from pathlib import Path

from .measure import TARGETS, Curve

COLOURS = {
    "lagsweep": "#d55e00",
    "JiTCDDE": "#0072b2",
    "deSolve": "#009e73",
    "XPPAUT": "#cc79a7",
    "heyoka": "#000000",
}

Results = dict[str, list[Curve]]  # By workload.


def _ratio(seconds: float, target: float, ours: list[Curve]) -> str:
    reached = [time for own in ours if (time := own.seconds_at(target)) is not None]
    if not reached:
        return "lost"
    return f"{seconds / min(reached):.1f}" + (" (lost)" if seconds < min(reached) else "")


def _cells(curve: Curve, target: float, ours: list[Curve]) -> list[str]:
    seconds = curve.seconds_at(target)
    if seconds is None:
        return ["not reached", "", ""]
    if curve in ours or not ours:
        return [f"{1e3 * seconds:.4g}", "", ""]
    in_double = [own for own in ours if not own.single_precision]
    return [f"{1e3 * seconds:.4g}", _ratio(seconds, target, in_double), _ratio(seconds, target, ours)]


def _rows(results: Results) -> Iterator[list[str]]:
    targets = [text for target in TARGETS for text in (f"ms at {target:.0e}", "double", "either")]
    yield ["Workload", "Solver", *targets, "least error", "unfinished", "compile s"]
    for workload, curves in results.items():
        ours = [curve for curve in curves if curve.solver == "lagsweep"]
        for curve in curves:
            row = [workload, f"{curve.solver}, {curve.method}"]
            row += [cell for target in TARGETS for cell in _cells(curve, target, ours)]
            if not curve.points:
                yield [*row, "", "all", ""]
                continue
            last = curve.points[-1]
            least = min(point.error for point in curve.points)
            yield [*row, f"{least:.1e}", str(last.unfinished), f"{last.compile_seconds:.2f}"]


def table(results: Results) -> str:
    """In Markdown."""
    rows = list(_rows(results))
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    rows.insert(1, ["-" * width for width in widths])
    lines = ["| " + " | ".join(map(str.ljust, row, widths)) + " |" for row in rows]
    lines += [
        "",
        "ms: CPU time per instance. double, either: the peer's time over that of lagsweep's fastest method",
        "in double precision, and in either precision.",
    ]
    for workload, curves in results.items():
        errors = [point.error for curve in curves if curve.solver != "lagsweep" for point in curve.points]
        if not errors or min(errors) > min(TARGETS):
            lines.append(f"No peer has confirmed the reference of {workload} to {min(TARGETS):.0e}.")
    return "\n".join(lines) + "\n"


def draw(results: Results, folder: Path) -> None:
    columns = min(3, len(results))
    rows = -(-len(results) // columns)
    script = [
        f"set terminal pngcairo size {560 * columns},{640 * rows} font 'sans,11'",
        "set output 'work-precision.png'",
        f"set multiplot layout {rows},{columns}",
        "set logscale xy; set format xy '10^{%L}'; set grid; set bmargin 15",
        "set key at graph 0.5, -0.22 center top font ',9'",
        "set xrange [1e-1:1e-8]; set xlabel 'Relative error of the maxima'",
        "set ylabel 'CPU time per instance (ms)'",
    ]
    for workload, curves in results.items():
        plots = []
        for i, curve in enumerate(curve for curve in curves if curve.points):
            block = f"${workload}{i}"
            script += [f"{block} << END", *(f"{p.error} {1e3 * p.seconds}" for p in curve.frontier()), "END"]
            style = f"linewidth 2 pointtype {i + 4} linecolor '{COLOURS[curve.solver]}'"
            plots.append(f"{block} with linespoints {style} title '{curve.solver}, {curve.method}'")
        if plots:
            script += [f"set title 'Workload {workload}'", "plot " + ", ".join(plots)]
    (folder / "work-precision.gp").write_text("\n".join([*script, "unset multiplot\n"]))
    subprocess.run(["gnuplot", "work-precision.gp"], cwd=folder, check=True)
