from contextlib import closing

import pytest

from ipm.workers.batch import Batch
from ipm.workers.pool import Pool
from tests.workers import tasks
from tests.workers.tasks import task, until


@pytest.fixture(scope="module")
def pool():
    with closing(Pool(2)) as pool:
        yield pool


def test_results_keep_their_order_and_a_failure_takes_only_its_own_place(pool):
    work = [task(tasks.fail, "input"), task(tasks.fail, "bug"), task(tasks.environment, "OMP_NUM_THREADS")]
    batch = Batch(pool, work, str.upper, patience=90)
    batch.attend(90)
    assert batch.done
    assert batch.results[0] == "EDGE 3 IS WRONG" and "WENT WRONG" in batch.results[1] and batch.results[2] == "1"


def test_cancelling_ends_the_running_task_and_keeps_the_results(pool):
    batch = Batch(pool, [task(tasks.process_id), task(tasks.runaway, "cancelled")], str, patience=90)
    batch.attend()
    until(lambda: batch.results and batch.job.running)
    batch.cancelled = True
    assert batch.job.wait(90)
    assert len(batch.results) == 1 and not batch.done


def test_an_unattended_batch_stops_and_starts_again(pool):
    batch = Batch(pool, [task(tasks.runaway, "left")], str, patience=1)
    until(lambda: batch.attend() or (batch.job and batch.job.running))
    first = batch.job
    assert first.wait(90)
    until(lambda: batch.attend() or (batch.job is not first and batch.job.running))
    assert batch.results == []
