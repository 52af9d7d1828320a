"""Times `assign` on the real Hi-C reads, tiled over many copies of their genome."""

import sys

from helpers.commands import DATA, shell
from timing import Cost, in_turn

HIC = DATA / "hic"
COPIES = 138
ASSIGN = "rescaf assign -q -s cuts.bed -f"
CLOSEST = "closest-features --closest --dist"
PIPED = f"bedtools bamtobed -i reads.bam | {CLOSEST} - cuts.bed"
# Replacing a file takes time of its own, so those that are written are removed.
RACES = [
    ("BAM", f"{ASSIGN} reads.bam", "`samtools view -@2 -c`", "samtools view -@2 -c reads.bam"),
    ("BAM", f"{ASSIGN} reads.bam", "`bamtobed`, `closest-features`", PIPED),
    ("BED6", f"{ASSIGN} reads.bed", "`closest-features`", f"{CLOSEST} reads.bed cuts.bed"),
    *(
        (
            f"{kind} to BGZF{index and ', indexed'}",
            f"{ASSIGN} {name} -o x.gz {index} && rm x.gz*",
            "rescaf to BED",
            f"{ASSIGN} {name} -o x.bed && rm x.bed",
        )
        for kind, name, index in [
            ("BED6", "reads.bed", ""),
            ("BAM", "reads.bam", ""),
            ("BAM", "reads.bam", "--index"),
        ]
    ),
]
# The copies of both contigs follow each other, 80 kb apart, on ten chromosomes.
TILE = r"""awk -F '\t' -v OFS='\t' -v copies=%d '
    { rows[NR] = $0 }
    END {
        for (copy = 0; copy < copies; ++copy) {
            for (i = 1; i <= NR; ++i) {
                $0 = rows[i]
                shift = 80000 * (copy %% 14) + 60000 * ($%s == "seq2")
                %s
                print
            }
        }
    }'"""


def make_real_reads() -> None:
    """Write reads.bam, reads.bed with their names, and cuts.bed."""
    chromosome = '"chr" int(copy / 14)'
    reads = TILE % (COPIES, 3, f'if ($4) {{ $3 = {chromosome}; $4 += shift }} $1 = $1 "_" copy')
    cuts = TILE % (COPIES, 1, f"$1 = {chromosome}; $2 += shift; $3 += shift")
    shell(
        f"""{{ printf '@SQ\\tSN:chr%s\\tLN:1200000\\n' {{0..9}}
               samtools view '{HIC}/reads.bam' | {reads}; }} | samtools sort -@2 -o reads.bam
            samtools view -u -F 0xF04 reads.bam | bedtools bamtobed | sort-bed - > reads.bed
            rescaf digest -q '{HIC}/genome.fa' -e DpnII | cut -f 1-3 | {cuts} > cuts.bed; sync"""
    )


def print_row(job: str, peer: str, own: Cost, other: Cost) -> None:
    print(f"| {job} | {own} | {peer} | {other} | {other.seconds / own.seconds:.2f} |", flush=True)


def real_reads(repeats: int) -> None:
    if not HIC.is_dir():
        print("The real reads are absent; set RESCAF_TEST_DATA.", file=sys.stderr)
        return
    make_real_reads()
    shell(f"cmp <({ASSIGN} reads.bam | cut -f 1-6 | sort-bed -) reads.bed")
    print("\n| job | rescaf | peer | its cost | ratio |\n" + "|---" * 5 + "|")
    for job, ours, peer, theirs in RACES:
        print_row(job, peer, *in_turn([ours, theirs], repeats))
        if job == "BED6":
            # A virtual machine hands memory back to its host while the peer runs.
            costs = [in_turn([command], repeats)[0] for command in (ours, theirs)]
            print_row("BED6, runs in a row", peer, *costs)
