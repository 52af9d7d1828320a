"""Times `call` in turn with `place`, on a simulated diploid."""

from call_accuracy import PUBLISHED_SEED, Case, write_case
from helpers.commands import DATA
from timing import in_turn


def call_speed(repeats: int) -> None:
    if not DATA.is_dir():
        return
    print("\n| run | `call` | `place` | ratio |\n" + "|---" * 4 + "|")
    for case in (Case(), Case(400, megabases=60)):
        write_case(PUBLISHED_SEED, case)
        commands = [f"rescaf {job} -q -m m.bnx -s sites.bed" for job in ("call", "place")]
        own, other = in_turn(commands, repeats)
        ratio = own.seconds / other.seconds
        print(
            f"| {case.depth}x of {case.megabases} Mb | {own} | {other} | {ratio:.2f} |", flush=True
        )
