"""Times shell commands for the speed benchmarks."""

import statistics
import time
from dataclasses import dataclass
from pathlib import Path

from helpers.commands import run


@dataclass
class Cost:
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


def measure(command: str, output: str = "/dev/null") -> Cost:
    started = time.perf_counter()
    run("/usr/bin/time", "-f%M", "-opeak", "bash", "-o", "pipefail", "-c", f"{command} > {output}")
    return Cost(time.perf_counter() - started, int(Path("peak").read_text()) * 1024 / 1e6)


def typical(costs: list[Cost]) -> Cost:
    seconds = statistics.median(cost.seconds for cost in costs)
    return Cost(seconds, max(cost.megabytes for cost in costs))


def in_turn(commands: list[str], repeats: int) -> list[Cost]:
    """Taking turns spreads the machine's slow moments over all commands."""
    rounds = [[measure(command) for command in commands] for _ in range(repeats)]
    return [typical(list(costs)) for costs in zip(*rounds)]
