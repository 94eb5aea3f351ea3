"""Long work off the GUI thread, with a progress bar and Cancel."""

from __future__ import annotations

import math
import threading
import time
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future
from typing import Any

from DimChainWB.gui.toolkit.qt import QtCore, QtWidgets
from DimChainWB.gui.toolkit.widgets import button, column, row
from DimChainWB.i18n import tr

# Takes `progress` and `cancel` as `allocate` does. It must not touch the document.
Work = Callable[..., Any]
_PAUSE_FOR_READING = 0.3  # seconds between two pieces of news, or more if they are slow to show


class Worker(QtWidgets.QWidget):
    """Visible while it works. `done` is called on the GUI thread, with the finished future."""

    def __init__(self) -> None:
        super().__init__()
        self.bar = QtWidgets.QProgressBar()
        self.cancel_button = button(tr("Cancel"), self.cancel)
        column(self, row(self.bar, self.cancel_button))
        self.hide()
        self._cancelled = threading.Event()
        self._share = 0.0
        self._job: tuple[Future[Any], Callable[[Future[Any]], None]] | None = None
        self._news: deque[Any] = deque()
        self._improved: Callable[[Any], object] | None = None
        self._next_news = 0.0
        self._timer = QtCore.QTimer(self)
        self._timer.timeout.connect(self._poll)

    @property
    def busy(self) -> bool:
        return self._job is not None

    @property
    def is_improving(self) -> bool:
        """Whether it is at work that shows its results as it goes."""
        return self.busy and self._improved is not None

    def start(
        self,
        title: str,
        work: Work,
        done: Callable[[Future[Any]], None],
        improved: Callable[[Any], object] | None = None,
    ) -> None:
        """With `improved`, the work takes that too. It gets the latest news, on the GUI thread."""
        self.abandon()
        news: deque[Any] = deque(maxlen=1)
        extra = {} if improved is None else {"improved": news.append}
        future: Future[Any] = Future()
        cancelled = self._cancelled = threading.Event()

        def report(share: float) -> None:
            if not cancelled.is_set():
                self._share = share

        def run() -> None:
            try:
                future.set_result(work(progress=report, cancel=cancelled.is_set, **extra))
            except Exception as error:  # handed to the GUI thread, which raises it again
                future.set_exception(error)

        self._job, self._share = (future, done), 0.0
        self._news, self._improved, self._next_news = news, improved, 0.0
        self.bar.setFormat(f"{title} %p%")
        self.bar.setValue(0)
        self.show()
        threading.Thread(target=run, daemon=True).start()
        self._timer.start(30)

    def cancel(self) -> None:
        """Stop early; what was found so far is still delivered."""
        self._cancelled.set()

    def abandon(self) -> None:
        """Stop, and deliver nothing."""
        self.cancel()
        self._job = None
        self._timer.stop()
        self.hide()

    def _poll(self) -> None:
        self.bar.setValue(round(100 * self._share))
        if self._job is not None and self._job[0].done():
            future, done = self._job
            self.abandon()
            done(future)
        elif self.is_improving and self._news and time.monotonic() >= self._next_news:
            assert self._improved is not None
            started, self._next_news = time.monotonic(), math.inf  # showing it may process events
            self._improved(self._news.pop())
            taken = time.monotonic() - started
            self._next_news = time.monotonic() + max(_PAUSE_FOR_READING, 4 * taken)
