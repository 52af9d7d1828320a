"""What CMake says on a system that is too old."""

from pathlib import Path

from helpers.commands import ROOT, run, write


def test_all_that_is_too_old_is_named_in_one_message():
    Path("old/seqan3").mkdir(parents=True)
    write("old/fmtConfig.cmake", "")
    write("old/fmtConfigVersion.cmake", "set(PACKAGE_VERSION 8.1.1)\n")
    parts = {"MAJOR": 3, "MINOR": 1, "PATCH": 0}
    write(
        "old/seqan3/version.hpp",
        "".join(f"#define SEQAN3_VERSION_{p} {n}\n" for p, n in parts.items()),
    )
    old = Path("old").absolute()
    settings = (
        f"-Dfmt_DIR={old}",
        f"-DSEQAN3_INCLUDE_DIR={old}",
        "-DCMAKE_DISABLE_FIND_PACKAGE_TBB=ON",
    )
    message = run("cmake", "-S", ROOT, "-B", "built", *settings, status=1).stderr
    assert message.count("CMake Error") == 1
    assert "fmt 9 or later (found 8.1.1); in Debian, libfmt-dev" in message
    assert "SeqAn3 3.2 or later (found 3.1.0)" in message
    assert "TBB 2021 or later (found none)" in message
