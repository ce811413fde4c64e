"""Each visitor's one search, run off the page's thread."""

import contextlib
import threading
import uuid

import streamlit as st

from cliquescope.graph import Graph
from cliquescope.models import all_models
from cliquescope.models.description import Model, Settings
from cliquescope.search.collector import Question
from cliquescope.search.runner import Search, warm_up

KEPT_GROUPS = 200
BUDGET_SECONDS = 30


@st.cache_resource(show_spinner=False)
def _background_compiler() -> threading.Thread:
    def warm_all() -> None:
        for model in all_models().values():
            warm_up(model)

    return threading.Thread(target=warm_all, daemon=True)


class Job:
    """Counts all groups and keeps the largest."""

    def __init__(self, model: Model, graph: Graph, settings: Settings) -> None:
        self.request = model.name, graph, settings
        self.key = uuid.uuid4().hex
        self.search = Search(model, graph, settings, Question(count=True, top=KEPT_GROUPS))
        self.error: Exception | None = None
        self.idle = threading.Event()
        self.go_on()

    def go_on(self) -> None:
        self.idle.clear()
        threading.Thread(target=self._run, daemon=True).start()

    def _run(self) -> None:
        try:
            self.search.run(BUDGET_SECONDS)
        except Exception as error:  # The page's thread raises it again.
            self.error = error
        finally:
            self.idle.set()


def warm_other_models() -> None:
    """Call once a result is on the page, so that the model in use has compiled first."""
    compiler = _background_compiler()
    with contextlib.suppress(RuntimeError):  # Another visitor has started it.
        compiler.start()


def cancel_job() -> None:
    if job := st.session_state.pop("job", None):
        job.search.cancel()


def current_job(model: Model, graph: Graph, settings: Settings) -> Job:
    """The job for these settings. A job for other settings is cancelled."""
    if "job" not in st.session_state or st.session_state.job.request != (model.name, graph, settings):
        cancel_job()
        st.session_state.job = Job(model, graph, settings)
    return st.session_state.job
