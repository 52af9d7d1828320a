"""Small runs of `call` on simulated samples."""

from helpers.commands import rescaf, write
from judges.calls import match, read_calls
from simulators import molecules as sim
from simulators import variants as samples

# A test of what must not be called plants this too, so that it fails if nothing can be called.
CONTROL = samples.Variant("DEL", "chr1", 200_000, 9000, (0, 1))


def without_control(calls):
    """Asserts that the control was called, and returns the other calls."""
    found = match(calls, [CONTROL])
    assert found, calls
    return [call for call in calls if call.name not in found]


def new_reference(contigs=1, length=3_000_000):
    return sim.random_reference(11, contigs, length)


class Run:
    """A diploid with these variants, on its sites. The depths are those of its three haplotypes."""

    def __init__(self, variants, *flags, reference=None, depths=(30, 30, 0), seed=1, **settings):
        reference = reference or new_reference()
        self.variants = variants
        write("s.bed", sim.as_sites(reference))
        haplotypes = samples.diploid(seed, reference, variants)
        samples.write_bnx("m.bnx", seed, haplotypes, depths, **settings)
        done = rescaf("call", "-mm.bnx", "-ss.bed", *flags)
        self.log, self.vcf = done.stderr, done.stdout
        self.calls = read_calls(self.vcf)
        found = match(self.calls, variants)
        self.false = [call for call in self.calls if call.name not in found]
        self.call_of = {found[call.name]: call for call in self.calls if call.name in found}

    def assert_all_right(self):
        assert not self.false and set(self.call_of) == set(self.variants), self.calls
        for variant, call in self.call_of.items():
            assert call.copies == len(variant.haplotypes), (variant, call)
