"""Share a few worker processes among all visitors, so that nobody's long task holds up anybody's quick one.

Every task starts as a quick one. Once it has used `quick_seconds` it is long, and only half of the workers may hold
long tasks. If they all do, it gives up its worker and starts again when its turn comes.
"""

import pickle
import threading
import time
from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any, Generic

from ipm.model.errors import InputError
from ipm.workers.cache import Cache
from ipm.workers.task import T, Task
from ipm.workers.worker import Reply, Worker

CACHE_BYTES = 200_000_000
UNASKED_BYTES = 5_000_000  # for results that nobody has asked for yet, so that they push out no others
YOUNG_SECONDS = 2  # by the clock, since a task may be waiting for a process of its own
LINGER_SECONDS = 0.5  # a page that runs again asks for its task anew within this time
LINGER_WITH_PREVIEW = 2  # each preview makes its page run again, which must not cost the work so far


class Job(Generic[T]):
    """A task on its way. Everyone who asks for the same task meanwhile shares it."""

    def __init__(self, task: Task[T], background: bool) -> None:
        self.task, self.background = task, background
        self.running = self.young = self.long = self.asked = self.crowded = False
        self.started, self.seconds, self.text = 0.0, 0.0, ""
        self.askers, self.last_asked = 0, 0.0
        self.previews = 0
        self._reply = Reply("abandoned")
        self._preview: bytes | None = None
        self._done = False
        self._news = threading.Condition()

    def wait(self, seconds: float, or_preview: bool = False) -> bool:
        """Whether the job is done, or has a preview if that will do, after waiting at most this long."""
        with self._news:
            return self._news.wait_for(lambda: self._done or (or_preview and self.previews > 0), seconds)

    def so_far(self) -> T:
        """The result, or else the latest preview."""
        preview = self._preview
        return self.result() if preview is None else pickle.loads(preview)

    def result(self) -> T:
        """The asker's own copy of the value. A task that was killed raises `InputError`."""
        if self._reply.kind == "value":
            return pickle.loads(self._reply.content)
        raise (InputError if self._reply.kind in ("refused", "lost") else RuntimeError)(self._reply.content)

    def take_preview(self, pickled: bytes) -> None:
        """A task that has started again repeats its first previews, which are smaller."""
        with self._news:
            if len(pickled) > len(self._preview or b""):
                self._preview, self.previews = pickled, self.previews + 1
                self._news.notify_all()

    def finish(self, reply: Reply) -> None:
        with self._news:
            self._reply = reply
            self._done, self._preview = True, None
            self._news.notify_all()


class Pool:
    """Workers start as they are needed, up to `size`, and one more than is needed stands ready.

    While the `cores` are all busy with tasks that have only just begun, none starts: it would just slow them down.
    """

    def __init__(
        self,
        size: int,
        warm_up: Task[Any] | None = None,
        quick_seconds: float = 2,
        cache_bytes: int = CACHE_BYTES,
        cores: int | None = None,
    ) -> None:
        self._cores = cores or size
        self.size, self._warm_up, self._quick_seconds = size, warm_up, quick_seconds
        self._changed = threading.Condition()  # guards all of the below, and the jobs' fields
        self._jobs: dict[str, Job[Any]] = {}  # waiting or running, oldest first
        self._foreseen: deque[Task[Any]] = deque()
        self._cache, self._unasked = Cache(cache_bytes), Cache(UNASKED_BYTES)
        self._spare = 0  # workers that are idle or starting
        self._broken = self._closed = False
        self._threads = [threading.Thread(target=self._keep_a_worker, daemon=True) for _ in range(size)]
        for thread in self._threads:
            thread.start()

    @contextmanager
    def ask(self, task: Task[T], background: bool = False) -> Iterator[Job[T]]:
        """The task's job. It is cancelled when the last asker leaves the block. Background tasks give way to others."""
        key = task.key
        with self._changed:
            job = self._jobs.get(key) or Job(task, background)
            if reply := self._cache.take(key) or self._unasked.take(key):
                self._cache.put(key, reply)
                job.finish(reply)
            else:
                self._jobs[key] = job
                self._changed.notify_all()
            job.askers, job.asked = job.askers + 1, True
            job.background &= background
        try:
            yield job
        finally:
            with self._changed:
                job.askers, job.last_asked = job.askers - 1, time.monotonic()
                if not job.askers and not job.running and self._jobs.get(key) is job:
                    del self._jobs[key]

    def begin(self, task: Task[Any]) -> bool:
        """Give a head start to a task that is about to be asked for. If nobody does ask, it is cancelled.

        Returns whether its value is already at hand.
        """
        key = task.key
        with self._changed:
            if reply := self._cache.peek(key) or self._unasked.peek(key):
                return reply.kind == "value"
            self._jobs.setdefault(key, Job(task, background=False)).last_asked = time.monotonic()
            self._changed.notify_all()
            return False

    def foresee(self, tasks: Iterable[Task[Any]]) -> None:
        """These may be asked for next, in place of those foreseen before. Each gets a head start once all is quiet."""
        with self._changed:
            self._foreseen = deque(tasks)
            self._begin_foreseen()

    def close(self) -> None:
        with self._changed:
            self._closed = True
            self._changed.notify_all()
        for thread in self._threads:
            thread.join()

    def _keep_a_worker(self) -> None:
        while self._await_need():
            try:
                worker = Worker()
            except OSError as error:
                self._fail_to_start(error)
                continue
            if self._warm_up:
                worker.run(self._warm_up, lambda *_: True, lambda _: None)
            while job := self._take(worker):
                self._settle(job, worker.run(job.task, partial(self._may_go_on, job), job.take_preview, job.crowded))
            worker.kill()

    def _await_need(self) -> bool:
        """After a worker has failed to start, try again only for a task."""
        with self._changed:
            self._changed.wait_for(
                lambda: self._closed or (self._short_of_one() and (not self._broken or self._next()))
            )
            self._spare += 1
            return not self._closed

    def _short_of_one(self) -> bool:
        young = sum(job.running and job.young for job in self._jobs.values())
        return not self._spare and young < self._cores

    def _fail_to_start(self, error: OSError) -> None:
        with self._changed:
            self._spare, self._broken = self._spare - 1, True
            if not any(job.running for job in self._jobs.values()):
                while self._jobs:
                    self._jobs.popitem()[1].finish(Reply("failed", str(error)))
            self._changed.wait(1)

    def _take(self, worker: Worker) -> Job[Any] | None:
        """Wait for a job. None means that the worker is dead or the pool is closed."""
        with self._changed:
            self._broken = False
            self._changed.wait_for(lambda: self._closed or not worker.alive or self._next())
            job = self._next() if worker.alive and not self._closed else None
            if job:
                job.running, job.young, job.started = True, True, time.monotonic()
                job.crowded = self._next() is not None
            self._spare -= 1
            self._changed.notify_all()
            return job

    def _next(self) -> Job[Any] | None:
        """The oldest job that may start. Long and background jobs come last, and always leave a worker for others."""
        waiting = [job for job in self._jobs.values() if not job.running]
        if urgent := [job for job in waiting if not job.long and not job.background]:
            return urgent[0]
        if sum(job.running and (job.long or job.background) for job in self._jobs.values()) >= self.size - 1:
            return None
        return next((job for job in waiting if not job.long or self._room_for_long()), None)

    def _room_for_long(self) -> bool:
        return sum(job.running and job.long for job in self._jobs.values()) < self.size // 2

    def _may_go_on(self, job: Job[Any], seconds: float, text: str) -> bool:
        with self._changed:
            if job.young and time.monotonic() > job.started + YOUNG_SECONDS:
                job.young = False
                self._changed.notify_all()
            job.seconds, job.text = seconds, text
            linger = LINGER_WITH_PREVIEW if job.previews and job.asked else LINGER_SECONDS
            if self._closed or (not job.askers and time.monotonic() > job.last_asked + linger):
                return False
            if seconds > self._quick_seconds and not job.long:
                room, job.long = self._room_for_long(), True
                return room
            return True

    def _settle(self, job: Job[Any], reply: Reply) -> None:
        with self._changed:
            job.running, job.seconds = False, 0
            self._spare += 1
            if reply.kind != "abandoned" or not job.askers:
                del self._jobs[job.task.key]
                job.finish(reply)
            if reply.kind in ("value", "refused"):
                (self._cache if job.asked else self._unasked).put(job.task.key, reply)
            self._begin_foreseen()
            self._changed.notify_all()

    def _begin_foreseen(self) -> None:
        while self._foreseen and not self._jobs:
            self.begin(self._foreseen.popleft())
