"""Measures each speed and memory target, as whole processes. docs/performance.md gives the method.

Usage: bench.py BUILD
"""
import csv
import json
import os
import pathlib
import random
import re
import statistics
import subprocess
import sys
import tempfile
import time

BUILD = pathlib.Path(sys.argv[1]).resolve()
PROGRAM = str(BUILD / "lcdcalc")
CLUSTER = pathlib.Path(__file__).resolve().parents[2] / "examples/pcf8538-cluster.json"
SPICE_STEPS_US = [700, 200, 100, 50, 30, 20, 10, 5]  # from one slot down

missed = []


def run_once(command: list[str]) -> float:
    quiet = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)]
    start = time.perf_counter()
    _, status = os.waitpid(os.posix_spawnp(command[0], command, os.environ, file_actions=quiet), 0)
    if os.waitstatus_to_exitcode(status) not in (0, 1):
        sys.exit(f"{command} failed")
    return time.perf_counter() - start


def seconds_each(commands: list[list[str]], runs: int) -> list[float]:
    """The median for each. They take turns, so that a busy moment slows them alike."""
    rounds = [[run_once(command) for command in commands] for _ in range(runs)]
    return [statistics.median(times) for times in zip(*rounds)]


def seconds(command: list[str], runs: int) -> float:
    return seconds_each([command], runs)[0]


def megabytes(command: list[str]) -> float:
    done = subprocess.run(["/usr/bin/time", "-f", "%M", *command], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, check=False)
    return int(done.stderr.split()[-1]) * 1024 / 1e6


def output(command: list[str]) -> str:
    return subprocess.run(command, capture_output=True, text=True, check=False).stdout


def show(name: str, value: float, unit: str, most: float | None = None, least: float | None = None) -> None:
    met = (most is None or value <= most) and (least is None or value >= least)
    target = f"at most {most:g}" if most is not None else f"at least {least:g}" if least is not None else ""
    print(f"{name:52}{value:9.2f} {unit:3}{target:16}{'' if met else 'MISSED'}".rstrip(), flush=True)
    if not met:
        missed.append(name)


def design() -> None:
    panel = json.loads(CLUSTER.read_text())
    del panel["ito"], panel["glass"]["pixel_area_mm2"]
    pathlib.Path("plain.json").write_text(json.dumps(panel))
    show("design", 1e3 * seconds([PROGRAM, "design", "plain.json"], 101), "ms", most=10)
    command = [PROGRAM, "design", str(CLUSTER)]
    show("design, with the simulated check", 1e3 * seconds(command, 101), "ms", most=25)
    show("  memory", megabytes(command), "MB", most=10)
    hopeless = CLUSTER.parents[1] / "tests/fuzz/seeds/panel/found-out-of-reach.json"
    show("design, with a liquid that no chip can reach", 1e3 * seconds([PROGRAM, "design", str(hopeless)], 21), "ms", most=25)
    fit_s, search_s, same = map(float, output([str(BUILD / "tests/bench/fit")]).split())
    show("fit", 1e3 * fit_s, "ms")
    show(f"  faster than the plain search, {'same' if same else 'OTHER'} answer", same * search_s / fit_s, "x", least=20)


def random_pattern(segments: int) -> list[str]:
    rng = random.Random(1)
    name = f"random-{segments}.pbm"
    pathlib.Path(name).write_text(f"P1 {segments} 9\n" + "\n".join(rng.choice("01") for _ in range(9 * segments)))
    return [PROGRAM, "simulate", str(CLUSTER), "--set", f"glass.segments={segments}", "--pattern", name]


def coarsest_netlist(command: list[str]) -> tuple[int, float]:
    """Leaves in net.cir the longest step that keeps every pixel within 1 mV."""
    ours = {(row["common"], row["segment"]): float(row["rms_v"]) for row in csv.DictReader(output([*command, "--format", "csv"]).splitlines())}
    for step_us in SPICE_STEPS_US:
        output([*command, "--spice-step", str(step_us), "-o", "net.cir"])
        theirs = {(c, s): float(v) for c, s, v in re.findall(r"^rms_(\d+)_(\d+) *= *(\S+)", output(["ngspice", "-b", "net.cir"]), re.M)}
        error_mv = 1e3 * max(abs(volts - theirs[place]) for place, volts in ours.items())
        if error_mv <= 1:
            return step_us, error_mv
    sys.exit("ngspice never comes within 1 mV")


def simulate() -> None:
    small, large = random_pattern(102), random_pattern(408)
    step_us, error_mv = coarsest_netlist(small)
    pathlib.Path("bare.cir").write_text(re.sub(r"^(let|meas) .*\n", "", pathlib.Path("net.cir").read_text(), flags=re.M))
    theirs = [["ngspice", "-b", netlist] for netlist in ("net.cir", "bare.cir")]
    ours = [[*small, "--format", "csv"], [*large, "--format", "csv"], small, large]
    # ngspice takes its turn in every round too, as the machine's speed drifts.
    rounds = [[*map(run_once, theirs), *seconds_each(ours, 11)] for _ in range(9)]
    spice_s, bare_s, one_s, large_one_s, six_s, large_six_s = map(statistics.median, zip(*rounds))
    show(f"ngspice, 102 x 9, steps to {step_us} us, within {error_mv:.2f} mV", 1e3 * spice_s, "ms")
    show("  its transient alone, without the RMS", 1e3 * bare_s, "ms")
    for name, small_s, large_s, least in (("the same pattern", one_s, large_one_s, 100), ("with crosstalk, 6 patterns", six_s, large_six_s, None)):
        show(f"simulate, {name}", 1e3 * small_s, "ms")
        show("  faster than ngspice on one pattern", spice_s / small_s, "x", least=100)
        show("  faster than its transient alone", bare_s / small_s, "x", least=least)
        show("  408 x 9 over 102 x 9", large_s / small_s, "x", most=5)
    show("  memory, 408 x 9", megabytes(large), "MB", most=30)
    show("a process that does nothing (--version)", 1e3 * seconds([PROGRAM, "--version"], 101), "ms")


def long_jobs() -> None:
    show("yield, 100,000 units", seconds([PROGRAM, "yield", str(CLUSTER), "--samples", "100000"], 5), "s", most=1)
    show("report", seconds([PROGRAM, "report", str(CLUSTER), "-o", "report"], 5), "s", most=1)


def decode() -> None:
    start_up = output([PROGRAM, "init", str(CLUSTER)])
    refresh = "70 80 80 80 90 80 A0 20" + " 5A" * 102 + "\n"
    commands = []
    for size in (5, 50):
        pathlib.Path(f"{size}.hex").write_text(start_up + refresh * (size * 10**6 // len(refresh)))
        commands.append([PROGRAM, "decode", f"{size}.hex", "--chip", "PCF8538"])
    # Ten small runs last as long as one large, so the fastest round of each is equally free of noise.
    rounds = [(statistics.mean(run_once(commands[0]) for _ in range(10)), run_once(commands[1])) for _ in range(7)]
    small_s, large_s = map(min, zip(*rounds))
    small_mb, large_mb = map(megabytes, commands)
    show("decode, 5 MB", small_s, "s")
    show("  50 MB over 5 MB", large_s / small_s, "x", most=10)
    show("  memory, 5 MB", small_mb, "MB")
    show("  memory, 50 MB", large_mb, "MB", most=round(small_mb * 1.1, 1))


with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    for part in (design, simulate, long_jobs, decode):
        part()
sys.exit(f"Missed: {', '.join(name.strip() for name in missed)}" if missed else 0)
