"""Scores `place` on simulated molecules, whose places are known, and on real ones."""

from pathlib import Path

from helpers.bionano_files import agreement, confident, pairs_of_xmap
from helpers.commands import BUILD, DATA, rescaf, run
from human_sites import CHR22, HUMAN, LENGTHS, learnt_options, write_human_sites, write_with_chr22
from place_copies import place_copies
from simulators import molecules as sim

Grades = list[tuple[int, bool]]

RUNS = {
    "good": sim.Errors(0.06, 0.8, 60, 0.01, 100, 1.008, 0.015, 1300),
    "usual": sim.Errors(),
    "poor": sim.Errors(0.15, 2, 180, 0.02, 150, 0.96, 0.02, 1600),
    "Rmap-like": sim.Errors(0.2, 0.5, 550, 0, 100, 1, 0.04, 1000),
}
WITH_REFALIGNER = [
    ("molecules/na12878", "molecules.cmap", "refaligner.xmap"),
    ("optical/indels", "query.cmap", "alignments.xmap"),
    ("optical", "query.cmap", "alignments.xmap"),
]


def print_lengths(name: str, grades: Grades, molecules: list[sim.Molecule]) -> None:
    cells = []
    for length in LENGTHS:
        own = [
            mapq >= 20 and is_right
            for (mapq, is_right), molecule in zip(grades, molecules)
            if molecule.end - molecule.start == length
        ]
        cells.append(f"{100 * sum(own) / len(own):.1f}")
    sure = [is_right for mapq, is_right in grades if mapq >= 20]
    print(f"| {name} | {' | '.join(cells)} | {sure.count(False)} of {len(sure):,} |", flush=True)


def print_calibration(grades: Grades) -> None:
    print("\n| mapq | molecules | wrong | wrong, if mapq is true |\n|---|---|---|---|")
    for low, high in [(0, 9), (10, 14), (15, 19), (20, 24), (25, 29), (30, 60)]:
        own = [(mapq, is_right) for mapq, is_right in grades if low <= mapq <= high]
        wrong = sum(not is_right for _, is_right in own)
        expected = sum(10 ** (-(mapq + 0.5) / 10) for mapq, _ in own)
        print(f"| {low} to {high} | {len(own):,} | {wrong} | {expected:.1f} |")


def simulated(reference: sim.Reference) -> None:
    lengths = " | ".join(f"{length // 1000} kb" for length in LENGTHS)
    print(f"\n| molecules | {lengths} | wrong |\n" + "|---" * 7 + "|")
    if HUMAN.is_dir():
        truth = sim.read_truth(HUMAN / "truth.tsv")
        placed = rescaf("place", "-m", HUMAN / "simulated.bnx", "-s", "human.bed").stdout
        print_lengths("`human`", sim.grade(placed, truth), truth)
    for seed, (name, errors) in enumerate(RUNS.items(), start=101):
        molecules = sim.simulate(seed, reference, LENGTHS * 1000, errors)
        Path("run.bnx").write_text(sim.as_bnx(molecules))
        grades = sim.grade(rescaf("place", "-m", "run.bnx", "-s", "human.bed").stdout, molecules)
        print_lengths(name, grades, molecules)


def calibration(reference: sim.Reference) -> None:
    """Only short molecules get a middling mapq, and it takes many to count their few errors."""
    grades = []
    for seed, name in enumerate(["good", "usual", "poor"], start=131):
        lengths = LENGTHS * 400 + LENGTHS[:3] * (3000 if name == "poor" else 12_000)
        molecules = sim.simulate(seed, reference, lengths, RUNS[name])
        Path("run.bnx").write_text(sim.as_bnx(molecules))
        grades += sim.grade(rescaf("place", "-m", "run.bnx", "-s", "human.bed").stdout, molecules)
    print_calibration(grades)


def drift(reference: sim.Reference) -> None:
    lengths = " | ".join(f"{length // 1000} kb" for length in LENGTHS)
    print(f"\n| scale against the run's | {lengths} | wrong |\n" + "|---" * 7 + "|")
    Path("run.bnx").write_text(sim.as_bnx(sim.simulate(120, reference, LENGTHS * 400)))
    options = learnt_options("run.bnx", "human.bed").split()
    for seed, scale in enumerate([0.85, 0.9, 1.05, 1.1, 1.2], start=121):
        molecules = sim.simulate(seed, reference, LENGTHS * 400, sim.Errors(scale=scale))
        Path("run.bnx").write_text(sim.as_bnx(molecules))
        placed = rescaf("place", "-m", "run.bnx", "-s", "human.bed", *options).stdout
        print_lengths(str(scale), sim.grade(placed, molecules), molecules)


def seeding_loss(reference: sim.Reference) -> None:
    molecules = sim.simulate(105, reference, LENGTHS * 400)
    Path("run.bnx").write_text(sim.as_bnx(molecules))
    options = learnt_options("run.bnx", "human.bed").split()
    short = [molecule for molecule in molecules if molecule.end - molecule.start <= 100_000][:300]
    Path("run.bnx").write_text(sim.as_bnx(short))
    print(
        f"\n| {len(short)} molecules of up to 100 kb | right | at mapq 20 or more |\n|---|---|---|"
    )
    for name, done in {
        "`place`": rescaf("place", "-m", "run.bnx", "-s", "human.bed", *options),
        "without seeds": run(BUILD / "bin/chain_everywhere", "run.bnx", "human.bed", *options),
    }.items():
        right = [mapq for mapq, is_right in sim.grade(done.stdout, short) if is_right]
        print(f"| {name} | {len(right)} | {sum(mapq >= 20 for mapq in right)} |")


def real() -> None:
    print("\n| real maps | rescaf |\n|---|---|")
    ecoli = DATA / "molecules/ecoli"
    for name, sites in {"its reference": ecoli / "reference.cmap", "human": "human.bed"}.items():
        placed = rescaf("place", "-m", ecoli / "molecules.bnx", "-s", sites).stdout
        print(f"| `ecoli` on {name}, mapq 20 or more | {confident(placed)} |")
    for name, sites in {"with chr22": write_with_chr22("more.bed"), "without": "human.bed"}.items():
        placed = rescaf("place", "-m", CHR22 / "molecules.bnx", "-s", sites).stdout
        print(f"| `chr22` on human {name}, mapq 20 or more | {confident(placed)} |")
    for name, query, xmap in WITH_REFALIGNER:
        folder = DATA / name
        theirs = pairs_of_xmap(folder / xmap, folder / "reference.cmap")
        files = ("-m", folder / query, "-s", folder / "reference.cmap", "--labels=labels.bed")
        placed = rescaf("place", *files).stdout
        places, pairs = agreement(placed, Path("labels.bed").read_text(), theirs)
        if len({alignment.query for alignment in theirs}) == len(theirs):
            print(f"| `{folder.name}`, of {len(theirs)} at RefAligner's place | {places} |")
        total = sum(len(alignment.sites) for alignment in theirs)
        print(f"| `{folder.name}`, of its {total} paired labels | {pairs / total:.1%} |")


def place_accuracy() -> None:
    reference = write_human_sites("human.bed")
    if (DATA / "molecules").is_dir():
        real()
    simulated(reference)
    calibration(reference)
    drift(reference)
    seeding_loss(reference)
    place_copies()
