"""Judges consensus maps on the true sites, and shares no code or method with rescaf.

A map is explained by as few walks along the haplotypes as can be. Where one walk gives way to the
next, the map is misjoined unless both are at the same place of the reference.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from scipy.spatial import cKDTree
from simulators.molecules import Reference
from simulators.variants import Haplotype, Sites, Variant

BLEND = 1100  # closer sites are one, in maps and in the truth
KEY = 4  # intervals that are looked up
DROP = 10  # a walk ends when it has lost so much: a match gains 1, and a miss costs 2
SAME_PLACE = 60_000
GAP = 150_000  # without a site; few molecules can span more


def blended(sites: Sites) -> Sites:
    firsts = np.flatnonzero(np.diff(sites, prepend=-np.inf) >= BLEND)
    return np.add.reduceat(sites, firsts) / np.diff(firsts, append=len(sites))


def n50(lengths: Sequence[float]) -> float:
    ordered = np.sort(lengths)[::-1]
    return ordered[np.searchsorted(np.cumsum(ordered), ordered.sum() / 2)] if len(ordered) else 0


@dataclass
class Strand:
    """A contig of a haplotype in one direction, with each site's place on the reference."""

    contig: str
    sites: Sites
    on_reference: Sites
    signs: np.ndarray  # the direction in which it runs there


@dataclass
class Walk:
    strand: Strand
    pairs: list[tuple[int, int]]  # a site of the map, and one of the strand
    score: int

    def place(self, sites: Sites, site: int) -> tuple[float, int]:
        """On the reference, by the nearest pair; and the direction."""
        own, true = min(self.pairs, key=lambda pair: abs(pair[0] - site))
        sign = self.strand.signs[true]
        return self.strand.on_reference[true] + sign * (sites[site] - sites[own]), sign


@dataclass
class Verdict:
    lengths: list[float] = field(default_factory=list)
    covered: float = 0  # of the reference's sites
    misjoins: list[str] = field(default_factory=list)
    unexplained: int = 0  # sites of the maps outside all walks
    errors: list[float] = field(default_factory=list)  # of the intervals, after one scale
    scale: float = 1  # the maps' intervals over the true ones
    walks: list[list[Walk]] = field(default_factory=list)


def on_reference(sites: Sites, variants: Sequence[Variant]) -> Sites:
    """What is inserted or copied lies at its variant's end, and what is turned is turned back."""
    places, shift, reached = sites.copy(), 0, 0
    for one in sorted(variants, key=lambda one: one.start):
        if one.start < reached:
            continue
        gain = {"DEL": -one.size, "INV": 0}.get(one.kind, one.size)
        first, end = np.searchsorted(sites, [one.start + shift, one.end + shift + gain])
        own = sites[first:end] - shift
        is_turned = one.kind == "INV"
        places[first:end] = one.start + one.end - own if is_turned else np.minimum(own, one.end)
        places[end:] -= gain
        shift, reached = shift + gain, one.end
    return places


class Judge:
    def __init__(
        self,
        reference: Reference,
        haplotypes: Sequence[Haplotype] = (),
        variants: Sequence[Variant] = (),
        circles: dict[str, int] | None = None,
    ):
        self.reference = {name: np.array(sites, dtype=float) for name, sites in reference.items()}
        self.circles = circles or {}
        self.strands = []
        for number, haplotype in enumerate(haplotypes or [self.reference]):
            for name, true in haplotype.items():
                if name in self.circles:
                    true = np.concatenate([true + turn * self.circles[name] for turn in range(3)])
                sites = blended(true)
                own = [one for one in variants if one.contig == name and number in one.haplotypes]
                places = on_reference(sites, own)
                signs = np.ones(len(sites), dtype=int)
                for one in (one for one in own if one.kind == "INV"):
                    signs[(places > one.start) & (places < one.end)] = -1
                self.strands += [
                    Strand(name, sites, places, signs),
                    Strand(name, -sites[::-1], places[::-1], -signs[::-1]),
                ]
        keys = [self.keys(strand.sites) for strand in self.strands]
        self.starts = np.cumsum([0, *map(len, keys)])
        self.least_gain = 0.9 * np.log(self.starts[-1])  # what chance seldom gives
        self.tree = cKDTree(np.concatenate(keys))

    @staticmethod
    def keys(sites: Sites) -> np.ndarray:
        roots = np.sqrt(np.diff(sites) + 3000)
        return np.stack([roots[i : len(roots) - KEY + 1 + i] for i in range(KEY)], axis=1)

    @staticmethod
    def follow(
        sites: Sites, true: Sites, pair: tuple[int, int], step: int
    ) -> tuple[list[tuple[int, int]], int]:
        pairs, score, best, kept = [pair], 0, 0, 1
        for site in range(pair[0] + step, len(sites) if step > 0 else -1, step):
            own, other = pairs[-1]
            distance = sites[site] - sites[own]
            at = true[other] + distance
            after = min(max(int(true.searchsorted(at)), 1), len(true) - 1)
            nearest = after - int(at - true[after - 1] < true[after] - at)
            # A blend of two sites may be off by more, and the sites after it are then met again.
            if abs(true[nearest] - at) < 800 + 0.02 * abs(distance):
                score += 1 - max(abs(nearest - other) - (abs(site - own) + 1), 0)
                pairs.append((site, nearest))
            else:
                score -= 2
            if score > best:
                best, kept = score, len(pairs)
            if score < best - DROP:
                break
        return pairs[1:kept], best

    def walks_from(self, sites: Sites, site: int) -> list[Walk]:
        walks = []
        key = self.keys(sites[site : site + KEY + 1])[0]
        for found in self.tree.query_ball_point(key, 2.5, p=np.inf)[:60]:
            number = int(self.starts.searchsorted(found, side="right")) - 1
            strand, pair = self.strands[number], (site, found - int(self.starts[number]))
            after, gain = self.follow(sites, strand.sites, pair, 1)
            if gain >= self.least_gain:
                before, _ = self.follow(sites, strand.sites, pair, -1)
                walks.append(Walk(strand, [*before[::-1], pair, *after], gain))
        return walks

    def is_one_place(self, sites: Sites, walk: Walk, later: Walk) -> bool:
        turn = self.circles.get(walk.strand.contig, np.inf)
        for site in np.linspace(walk.pairs[-1][0], later.pairs[0][0], 9).astype(int):
            (at, sign), (later_at, later_sign) = walk.place(sites, site), later.place(sites, site)
            if sign == later_sign and (abs(at - later_at) + SAME_PLACE) % turn < 2 * SAME_PLACE:
                return walk.strand.contig == later.strand.contig
        return False

    def explain(self, sites: Sites) -> list[Walk]:
        walks: list[Walk] = []
        site = 0
        while site + KEY < len(sites):
            # Of several starts, since a key may miss the true place and find a copy.
            starts = range(site, min(site + 4, len(sites) - KEY))
            found = [walk for start in starts for walk in self.walks_from(sites, start)]
            if not found:
                site += 4
                continue
            reach = max(walk.pairs[-1][0] for walk in found)

            def rank(walk: Walk) -> tuple[bool, bool, int]:
                goes_on = bool(walks) and self.is_one_place(sites, walks[-1], walk)
                return goes_on, walk.pairs[-1][0] >= reach - 2, len(walk.pairs)

            best = max(found, key=rank)
            while walks and best.pairs[0][0] <= walks[-1].pairs[0][0] + 2:
                walks.pop()
            walks.append(best)
            site = best.pairs[-1][0] + 1
        return walks

    def judge(self, maps: dict[str, list[int]], scale: float = 1) -> Verdict:
        verdict = Verdict()
        covered = {name: np.zeros(len(own), dtype=bool) for name, own in self.reference.items()}
        intervals = []
        for name, written in maps.items():
            sites = blended(np.array(written, dtype=float)) / scale
            walks = self.explain(sites)
            verdict.lengths.append(sites[-1] - sites[0])
            verdict.walks.append(walks)
            is_explained = np.zeros(len(sites), dtype=bool)
            for walk, later in zip(walks, [*walks[1:], None]):
                is_explained[walk.pairs[0][0] : walk.pairs[-1][0] + 1] = True
                true = np.array([pair[1] for pair in walk.pairs])
                turns = np.flatnonzero(np.diff(walk.strand.signs[true])) + 1
                *earlier, last = np.split(walk.strand.on_reference[true], turns)
                for run in earlier:
                    self.cover(covered, walk.strand.contig, run.min(), run.max())
                ends = [last[0], last[-1]]
                if later and self.is_one_place(sites, walk, later):
                    ends.append(walk.place(sites, later.pairs[0][0])[0])
                elif later:
                    at = later.pairs[0][0]
                    verdict.misjoins.append(
                        f"map {name} at {sites[at]:.0f}: {walk.strand.contig}:{ends[1]:.0f} to "
                        f"{later.strand.contig}:{later.place(sites, at)[0]:.0f}"
                    )
                self.cover(covered, walk.strand.contig, min(ends), max(ends))
                intervals += [
                    (sites[i + 1] - sites[i], walk.strand.sites[j + 1] - walk.strand.sites[j])
                    for (i, j), after in zip(walk.pairs, walk.pairs[1:])
                    if after == (i + 1, j + 1)
                ]
            verdict.unexplained += int((~is_explained).sum())
        verdict.covered = float(np.concatenate(list(covered.values())).mean())
        if intervals:
            measured, true = np.array(intervals).T
            verdict.scale = scale * measured.sum() / true.sum()
            verdict.errors = list(measured * true.sum() / measured.sum() - true)
        return verdict

    def cover(self, covered: dict[str, np.ndarray], contig: str, start: float, end: float) -> None:
        for turn in range(3 if contig in self.circles else 1):
            sites = self.reference[contig] + turn * self.circles.get(contig, 0)
            covered[contig] |= (sites > start - BLEND) & (sites < end + BLEND)

    def allowed_lengths(self) -> list[float]:
        """Of the stretches between the gaps."""
        return [
            part[-1] - part[0]
            for sites in self.reference.values()
            for part in np.split(sites, np.flatnonzero(np.diff(sites) > GAP) + 1)
        ]
