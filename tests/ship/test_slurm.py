"""The Slurm profile on a private one-node cluster that listens on the loopback address."""

import contextlib
import os
import socket
import subprocess
import tempfile
import time
from pathlib import Path

import pytest
from helpers.commands import ROOT, run, write
from helpers.workflow_project import MIXED_TABLES, results, snakemake, write_mixed_project

PROFILE = ROOT / "workflows/profiles/slurm"


def wait_until(condition):
    deadline = time.monotonic() + 90
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.3)


def slurm_conf(folder):
    with socket.create_server(("127.0.0.1", 0)) as one, socket.create_server(
        ("127.0.0.1", 0)
    ) as two:
        ports = one.getsockname()[1], two.getsockname()[1]
    host = socket.gethostname().split(".")[0]
    return f"""ClusterName=test
SlurmctldHost={host}(127.0.0.1)
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket={folder}/munge.socket
SlurmUser=root
StateSaveLocation={folder}
SlurmdSpoolDir={folder}
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0
SlurmdParameters=config_overrides
NodeName={host} NodeAddr=127.0.0.1 CPUs=16 RealMemory=16000
PartitionName=all Nodes=ALL Default=YES State=UP
"""


@contextlib.contextmanager
def daemon(*command):
    with open(f"{command[0]}.log", "w") as log, subprocess.Popen(
        command, stdout=log, stderr=log
    ) as process:
        try:
            yield
        finally:
            process.terminate()


@pytest.fixture(autouse=True)
def cluster(scratch_folder, monkeypatch):
    if os.geteuid() != 0:
        pytest.skip("slurmd needs root")
    monkeypatch.setenv("PATH", os.environ["PATH"] + ":/usr/sbin")
    with tempfile.TemporaryDirectory() as folder, contextlib.ExitStack() as daemons:
        monkeypatch.setenv("SLURM_CONF", write(f"{folder}/slurm.conf", slurm_conf(folder)))
        os.chmod(write(f"{folder}/munge.key", os.urandom(128)), 0o600)
        files = [f"--{kind}-file={folder}/munge.{kind}" for kind in ("key", "pid", "seed")]
        daemons.enter_context(
            daemon("munged", "--foreground", "--force", f"--socket={folder}/munge.socket", *files)
        )
        wait_until(Path(folder, "munge.socket").exists)
        daemons.enter_context(daemon("slurmctld", "-D"))
        daemons.enter_context(daemon("slurmd", "-D"))
        wait_until(lambda: "idle" in run("sinfo", "--noheader", status=None).stdout)
        yield
        run("scancel", "--partition=all")
        wait_until(lambda: not run("squeue", "--noheader").stdout)


def test_shards_run_as_jobs_and_equal_the_local_run():
    config = write_mixed_project()
    sheet = Path("project/samples.tsv")
    sheet.write_text(sheet.read_text().replace("none\t", "it's $(touch hacked) `touch hacked`\t"))
    snakemake(config, "--directory=local")
    snakemake(
        config, "--profile", PROFILE, "--directory=on slurm", "--config", "shards=2", timeout=900
    )
    assert len(results("local")) == MIXED_TABLES and results("on slurm") == results("local")
    jobs = run("squeue", "--noheader", "--states=COMPLETED", "--format=%j").stdout.split()
    assert (jobs.count("rescaf-assign_shard"), jobs.count("rescaf-place_shard")) == (8, 2)
    asked = run("squeue", "--noheader", "--states=COMPLETED", "--format=%j=%l").stdout.split()
    assert {"rescaf-call=15:00", "rescaf-assemble=15:00"} <= set(asked)
    assert not list(Path().rglob("hacked"))


def test_a_cancelled_job_is_reported_as_failed():
    job = run("sbatch", "--parsable", "--wrap=sleep 60").stdout.strip()
    assert run(PROFILE / "job-status", job).stdout == "running\n"
    run("scancel", job)
    wait_until(lambda: run(PROFILE / "job-status", job).stdout == "failed\n")
