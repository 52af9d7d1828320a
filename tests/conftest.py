import os

import pytest

pytest.register_assert_rewrite("helpers", "judges.scaffolds")

from helpers.commands import DATA, RESCAF  # noqa: E402


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    # Left unset, htslib would ask a public server for a missing CRAM reference.
    monkeypatch.setenv("REF_PATH", str(tmp_path))
    monkeypatch.setenv("PATH", f"{RESCAF.parent}:/usr/bin:{os.environ['PATH']}")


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
