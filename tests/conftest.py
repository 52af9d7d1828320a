import os

import pytest

pytest.register_assert_rewrite("helpers", "judges.scaffolds")

from helpers.commands import DATA, IS_SANITIZED, RESCAF  # noqa: E402


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    # Left unset, htslib would ask a public server for a missing CRAM reference.
    monkeypatch.setenv("REF_PATH", str(tmp_path))
    monkeypatch.setenv("PATH", f"{RESCAF.parent}:/usr/bin:{os.environ['PATH']}")


def pytest_collection_modifyitems(items):
    """Placing a simulated sample is slow under sanitizers, and further cases of one test run the
    same code. Bad input is cheap, and is what they are best at."""
    seen = set()
    for item in items if IS_SANITIZED else []:
        test = (item.path, item.originalname)
        is_of_bad_input = any(word in item.originalname for word in ("refused", "error", "bad"))
        if (
            test in seen
            and item.path.parent.name in ("call", "copy_number", "repeats")
            and not is_of_bad_input
        ):
            item.add_marker(pytest.mark.skip(reason="its first case has run under sanitizers"))
        seen.add(test)


def real_data(name):
    if not (DATA / name).is_dir():
        pytest.skip("the real test data is absent; set RESCAF_TEST_DATA")
    return DATA / name


@pytest.fixture
def hic():
    return real_data("hic")


@pytest.fixture
def optical():
    return real_data("optical")


@pytest.fixture
def molecules():
    return real_data("molecules")
