import gzip
import os
import resource
import signal
import subprocess
import time
from pathlib import Path

import pytest
from helpers.commands import IS_SANITIZED, RESCAF, points, rescaf, run, scattered, shell, write

ROWS, SITES = scattered(1, contigs=2, sites=500, fragments=30_000)
ASSIGN = ("assign", "-f", "f.bed", "-s", "s.bed")
needs_memory_cap = pytest.mark.skipif(IS_SANITIZED, reason="sanitizers reserve terabytes")


@pytest.fixture(autouse=True)
def files(scratch_folder):
    write("f.bed", "".join(ROWS))
    write("s.bed", SITES)
    write("out", "earlier")
    write("out.gz", "earlier")


def assert_untouched(*others):
    assert sorted(os.listdir()) == sorted(["f.bed", "s.bed", "out", "out.gz", *others])
    assert Path("out").read_text() == Path("out.gz").read_text() == "earlier"


def limit(kind, amount):
    return {"preexec_fn": lambda: resource.setrlimit(kind, (amount, amount))}


def damaged_forms(whole):
    flipped = bytearray(whole)
    flipped[len(whole) // 2] ^= 0xFF
    return [whole[:5], whole[:17], whole[: len(whole) // 2], whole[:-3], bytes(flipped)]


@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize("source", ["-f bad", "-f <(cat bad)"])
def test_damaged_compression_is_never_a_shorter_result(threads, source):
    blocks = run("bgzip", "-c", "f.bed", text=False).stdout
    first_block = int.from_bytes(blocks[16:18], "little") + 1
    whole_gzip = gzip.compress(Path("f.bed").read_bytes())
    for content in [
        *damaged_forms(whole_gzip),
        *damaged_forms(blocks),
        blocks[:first_block],
        blocks[:-28],
    ]:
        write("bad", content)
        done = shell(
            f"rescaf assign {source} -s s.bed -t {threads} -o out",
            status=1,
            errors="replace",
            timeout=60,
        )
        assert "rescaf: error: " in done.stderr
        assert_untouched("bad")


@pytest.mark.parametrize("members", ["bgzip bgzip", "bgzip gzip", "gzip bgzip", "bgzip gzip bgzip"])
@pytest.mark.parametrize("threads", [1, 3])
def test_joined_files_are_read_to_the_end(members, threads):
    shell(f"for tool in {members}; do $tool -c f.bed; done > joined; head -c -5 joined > cut")
    for source in ("{}", "<(cat {})"):
        job = f"rescaf assign -s s.bed -t {threads} -f {source}"
        assert shell(job.format("joined")).stdout.count("\n") == len(members.split()) * len(ROWS)
        assert "truncated" in shell(job.format("cut"), status=1).stderr


@pytest.mark.parametrize("output", ["out", "out.gz"])
@pytest.mark.parametrize("threads", [1, 3])
def test_running_out_of_room(output, threads):
    flags = ("-o", output, "--summary=u", "-t", threads)
    done = rescaf(*ASSIGN, *flags, status=1, timeout=60, **limit(resource.RLIMIT_FSIZE, 100_000))
    assert f"{output}: cannot write" in done.stderr
    assert_untouched()


def test_a_full_disk_under_a_side_output_keeps_the_main_one_back():
    assert "No space left" in rescaf(*ASSIGN, "-o", "out", "--summary=/dev/full", status=1).stderr
    assert "No space left" in shell("rescaf enzymes > /dev/full", status=1).stderr
    assert_untouched()


@pytest.mark.parametrize("path", ["absent/x", "f.bed/x", ".", "new/", "/proc/version"])
def test_an_unwritable_path(path):
    assert (
        f"{path}: cannot write" in rescaf(*ASSIGN, "-o", "out", "--summary", path, status=1).stderr
    )
    assert_untouched()


@pytest.mark.parametrize("path, cause", [("absent", "No such file"), (".", "Is a directory")])
def test_an_unreadable_input(path, cause):
    assert cause in rescaf("assign", "-f", path, "-s", "s.bed", status=1).stderr


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_signals_leave_nothing(number):
    command = [RESCAF, "assign", "-f", "-", "-s", "s.bed", "-o", "out.gz", "--summary=out"]
    restore = {"preexec_fn": lambda: signal.signal(number, signal.SIG_DFL)}
    with subprocess.Popen(command, stdin=subprocess.PIPE, **restore) as process:
        deadline = time.monotonic() + 30
        while len(list(Path().glob(".rescaf-*"))) < 2:
            assert time.monotonic() < deadline
            time.sleep(0.01)
        process.send_signal(number)
        assert process.wait(timeout=30) == -number
    assert_untouched()


@pytest.mark.parametrize(
    "flags",
    [
        "-o f.bed",
        "-o ./link",
        "-o hard",
        "--log s.bed",
        "-o new --summary ./new",
        "-o out --log out",
        ">> f.bed",
        "--summary /dev/stdout",
        "-o new.gz --index --summary new.gz.tbi",
        "--contigs out -o out",
    ],
)
def test_an_output_that_is_an_input_or_another_output(flags):
    os.symlink("f.bed", "link")
    os.link("s.bed", "hard")
    assert "same file" in shell(f"rescaf assign -f f.bed -s s.bed {flags}", status=2).stderr
    assert_untouched("link", "hard")
    assert (Path("f.bed").read_text(), Path("s.bed").read_text()) == ("".join(ROWS), SITES)


def test_head_ends_quietly():
    done = shell("rescaf assign -f f.bed -s s.bed --summary out | head -n 1", status=141)
    assert done.stdout.count("\n") == 1 and done.stderr == ""
    assert_untouched()


@pytest.mark.parametrize(
    "script",
    [
        "rescaf assign -f /dev/stdin -s s.bed -o /dev/stdout < f.bed",
        "rescaf assign -f <(gzip -c f.bed) -s <(cat s.bed) -o >(cat); wait $!",
        "mkfifo i o; cat f.bed > i & rescaf assign -f i -s s.bed -o o & cat o; wait; test -p o",
        "ln -s out link; chmod 600 out; rescaf assign -f f.bed -s s.bed -o link; test -L link;"
        " test $(stat -c %a out) = 600; cat out",
        "echo kept > log; rescaf assign -f f.bed -s s.bed -o /dev/stdout >> log;"
        " head -n 1 log | grep -q kept; tail -n +2 log",
        "cp f.bed 'data:,x'; rescaf assign -f 'data:,x' -s s.bed -o 's3:y'; cat 's3:y'",
    ],
)
def test_streams_links_and_odd_names(script):
    expected = rescaf(*ASSIGN).stdout
    assert shell(script, timeout=60).stdout == expected


def test_a_closed_standard_output_is_an_error():
    assert (
        "cannot write"
        in shell("rescaf assign -f f.bed -s s.bed --summary out >&-", status=1).stderr
    )
    assert_untouched()


@needs_memory_cap
@pytest.mark.parametrize("threads", [1, 2])
def test_running_out_of_memory(threads):
    write("many", points("c0", 5) * 1_000_000)
    command = f"rescaf assign -f - -s s.bed --anchor both -t {threads} -o out"
    script = f"for _ in $(seq 20); do cat many; done | (ulimit -v 400000; {command})"
    assert "out of memory" in shell(script, status=1, timeout=120).stderr
    assert_untouched("many")


@needs_memory_cap
def test_only_assign_advises_to_sort_fragments():
    write("m.bnx", "# BNX File Version:\t0.1\n0\t1\t9000\n1\t1000\t3000\t6000\t8000\t9000\n")
    sites = "awk 'BEGIN { for (i = 1; i < 6e6; i++) print \"c\", 3000 * i }'"
    command = "rescaf call -m m.bnx -s - -t 1 -o out"
    message = shell(f"{sites} | (ulimit -v 400000; {command})", status=1, timeout=120).stderr
    assert "out of memory; allow more" in message and "fragments" not in message


@needs_memory_cap
@pytest.mark.parametrize(
    "script, message",
    [
        (
            "yes | tr -d '\\n' | rescaf assign -f - -s s.bed",
            "input:1: the line is longer than 16 MiB",
        ),
        ("(echo -n '>'; yes | tr -d '\\n') | rescaf digest - -e DpnII", "longer than 16 MiB"),
        ("rescaf assign -f /dev/zero -s s.bed", "binary data"),
        ("echo 'a 1 1e999999999999' | rescaf assign -f - -s s.bed", "largest position"),
    ],
)
def test_limits_are_met_quickly_in_little_memory(script, message):
    assert message in shell(f"ulimit -v 400000; {script} -t1", status=1, timeout=60).stderr


@needs_memory_cap
def test_a_chromosome_on_one_line_is_longer_than_32_bits_and_than_memory():
    genome = f"echo '>a'; head -c {2**32 + 5} /dev/zero | tr '\\0' N; echo GATCA"
    done = shell(f"({genome}) | (ulimit -v 400000; rescaf digest - -e DpnII -t1)")
    assert done.stdout.split()[:2] == ["a", str(2**32 + 5)]
