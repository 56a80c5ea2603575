"""The pool's promises, kept by real processes."""

import subprocess
import sys
from contextlib import ExitStack, closing

import psutil
import pytest

from ipm import methods
from ipm.formats.samples import samples
from ipm.model.errors import InputError
from ipm.playback.tasks import pack_run
from ipm.workers.pool import Pool
from tests.workers import tasks
from tests.workers.tasks import task, until


@pytest.fixture(scope="module")
def pool():
    with closing(Pool(2, quick_seconds=0.2, cache_bytes=2_500_000)) as pool:
        yield pool


def result(pool, task, background=False):
    with pool.ask(task, background) as job:
        assert job.wait(90)
        return job.result()


def gone(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_a_task_runs_in_another_process_with_one_blas_thread(pool, monkeypatch):
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "7")
    assert psutil.Process() in psutil.Process(result(pool, task(tasks.process_id))).parents()
    assert result(pool, task(tasks.environment, "OPENBLAS_NUM_THREADS")) == "1"


def test_identical_tasks_are_computed_once_and_each_asker_gets_a_copy(pool, tmp_path):
    log = tmp_path / "log"
    with ExitStack() as stack:
        jobs = [stack.enter_context(pool.ask(task(tasks.logged, log))) for _ in range(30)]
        assert all(job.wait(90) for job in jobs)
    jobs[0].result().clear()
    assert jobs[1].result() == result(pool, task(tasks.logged, log)) == [b""]
    assert log.read_text() == "x"


def test_the_cache_forgets_what_was_used_least_recently(pool, tmp_path):
    for name in "abacab":
        result(pool, task(tasks.logged, tmp_path / name, 1_000_000))
    assert [(tmp_path / name).read_text() for name in "abc"] == ["x", "xx", "x"]


@pytest.mark.parametrize("background", [False, True])
def test_more_runaways_than_workers_do_not_block_a_quick_task(pool, background):
    with ExitStack() as stack:
        jobs = [stack.enter_context(pool.ask(task(tasks.runaway, (background, n)), background)) for n in range(4)]
        assert result(pool, task(tasks.process_id, background))
        assert not any(job.wait(0) for job in jobs)
        until(lambda: sum(job.running for job in jobs) == 1 and (background or all(job.long for job in jobs)))


def test_a_long_task_that_gave_way_gets_its_turn(pool):
    with ExitStack() as stack:
        first = stack.enter_context(pool.ask(task(tasks.runaway, "first")))
        until(lambda: first.long)
        with pool.ask(task(tasks.runaway, "second", seconds=0.6)) as second:
            until(lambda: second.long and not second.running)
            stack.close()
            assert second.wait(90)
    with pytest.raises(InputError, match=r"0\.6 seconds"):
        second.result()


def test_a_task_is_cancelled_only_when_its_last_asker_leaves(pool):
    with pool.ask(task(tasks.runaway, "shared")) as job:
        with pool.ask(task(tasks.runaway, "shared")):
            until(lambda: job.text.isdigit())
        assert not job.wait(1)
    assert job.wait(90)
    assert not gone(int(job.text)), "a task that listens costs no worker"


def test_a_task_with_a_head_start_is_computed_once(pool, tmp_path):
    log = tmp_path / "log"
    assert not pool.begin(task(tasks.logged, log))
    until(log.exists)
    assert result(pool, task(tasks.logged, log)) == [b""]
    assert pool.begin(task(tasks.logged, log)), "its value is now at hand"
    assert log.read_text() == "x"


def test_foreseen_tasks_wait_until_all_is_quiet_and_are_computed_once(pool, tmp_path):
    logs = [tmp_path / name for name in ("replaced", "first", "second")]
    with pool.ask(task(tasks.previewing, tmp_path / "gate")) as asked:
        assert asked.wait(90, or_preview=True)
        pool.foresee([task(tasks.logged, logs[0])])
        pool.foresee([task(tasks.logged, log) for log in logs[1:]])
        assert result(pool, task(tasks.process_id, "another worker is free"))
        assert not any(log.exists() for log in logs)
        (tmp_path / "gate").touch()
        assert asked.wait(90)
    until(logs[2].exists)
    assert [result(pool, task(tasks.logged, log)) for log in logs[1:]] == [[b""]] * 2
    assert [log.read_text() for log in logs[1:]] == ["x", "x"]
    assert not logs[0].exists()


def test_a_foreseen_runaway_is_given_up_and_foreseen_results_push_out_no_others(pool, tmp_path):
    kept = task(tasks.logged, tmp_path / "kept", 1_000_000)
    result(pool, kept)
    guesses = [task(tasks.logged, tmp_path / f"{number}", 1_000_000) for number in range(3)]
    pool.foresee([task(tasks.runaway, "foreseen"), *guesses])
    until((tmp_path / "2").exists)
    result(pool, kept)
    assert (tmp_path / "kept").read_text() == "x"
    result(pool, guesses[-1])


def test_a_preview_serves_until_the_result_is_there(pool, tmp_path):
    with pool.ask(task(tasks.previewing, tmp_path / "gate")) as job:
        assert job.wait(90, or_preview=True) and not job.wait(0)
        assert job.so_far() == "the first part"
        (tmp_path / "gate").touch()
        assert job.wait(90) and job.so_far() == "the whole"


def test_a_task_knows_whether_others_wait(pool, tmp_path):
    assert not result(pool, task(tasks.is_crowded, "alone"))
    with closing(Pool(2)) as busy, ExitStack() as asking:
        for gate in ("left", "right"):
            assert asking.enter_context(busy.ask(task(tasks.previewing, tmp_path / gate))).wait(90, or_preview=True)
        queue = [asking.enter_context(busy.ask(task(tasks.is_crowded, place))) for place in range(2)]
        (tmp_path / "left").touch()
        assert [job.wait(90) and job.result() for job in queue] == [True, False]
        (tmp_path / "right").touch()


def test_a_worker_starts_beyond_the_cores_only_for_getting_past_a_slow_task(tmp_path):
    with closing(Pool(3, cores=1)) as pool:
        with pool.ask(task(tasks.previewing, tmp_path / "gate")) as first, pool.ask(task(tasks.process_id)) as second:
            assert first.wait(90, or_preview=True)
            (tmp_path / "gate").touch()
            assert second.wait(90)
        assert result(pool, task(tasks.process_id, "again")) == second.result()
        with pool.ask(task(tasks.runaway)) as slow:
            until(lambda: slow.text.isdigit())
            assert result(pool, task(tasks.process_id, "past")) != int(slow.text)


def test_a_cancelled_task_that_does_not_listen_is_killed(pool):
    with pool.ask(task(tasks.deaf, False)) as job:
        until(lambda: job.text.isdigit())
    until(lambda: gone(int(job.text)))


def test_a_step_that_never_ends_is_interrupted(pool):
    assert "0.1 seconds" in result(pool, task(tasks.endless_step, seconds=0.1))


@pytest.mark.parametrize(
    ("over", "message"),
    [
        (task(tasks.deaf, True, seconds=0.1, grace=0.2), "went past the app's limit of 0.1 seconds"),
        (task(tasks.hoard, False, megabytes=400), "went past the app's limit of 400 MB"),
        (task(tasks.hoard, True, megabytes=400), "reached the app's limit of 400 MB"),
        (task(tasks.fail, "input"), "edge 3 is wrong"),
    ],
)
def test_a_refusal_names_its_cause(pool, over, message):
    with pytest.raises(InputError, match=message):
        result(pool, over)


@pytest.mark.parametrize(
    ("how", "error", "message"),
    [("bug", RuntimeError, "ZeroDivisionError"), ("exit", InputError, "ended from outside")],
)
def test_the_pool_outlives_a_failure(pool, how, error, message):
    with pytest.raises(error, match=message):
        result(pool, task(tasks.fail, how))
    assert result(pool, task(tasks.process_id, how))


@pytest.mark.parametrize(("budget", "limit"), [({"seconds": 0.5}, "0.5 seconds"), ({"steps": 300}, "300 steps")])
def test_a_run_that_exhausts_its_budget_keeps_its_steps(pool, budget, limit):
    slow = methods.by_name("barrier").presets["paper"].updated({"step_constant": 1000})
    run = result(pool, task(pack_run, samples()["six-nodes"], "barrier", slow, **budget))
    assert run.result.status == "stopped" and limit in run.result.message
    assert run.result.iterations > 0 and run.result.trace is None and run.data


def test_a_worker_that_cannot_start_fails_the_task(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "missing"))
    with closing(Pool(2)) as pool, pytest.raises(RuntimeError):
        result(pool, task(tasks.process_id))


SERVER = """
import time
from ipm.workers.pool import Pool
from ipm.workers.task import Budget, Task
from tests.workers import tasks
with Pool(2).ask(Task(tasks.deaf, (True,), Budget())) as job:
    while not job.text.isdigit():
        time.sleep(0.05)
    print(job.text, flush=True)
    job.wait(90)
"""


def test_workers_die_with_a_server_that_is_killed(request):
    with subprocess.Popen(
        [sys.executable, "-c", SERVER], stdout=subprocess.PIPE, cwd=request.config.rootpath
    ) as server:
        busy = int(server.stdout.readline())
        children = [child.pid for child in psutil.Process(server.pid).children(recursive=True)]
        server.kill()
    assert busy in children
    until(lambda: all(map(gone, children)))
