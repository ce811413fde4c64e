"""`cliquescope find`."""

import contextlib
import os
import sys
import time
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path
from typing import TextIO

from tqdm import tqdm

from cliquescope.errors import InputError
from cliquescope.formats import load_graph
from cliquescope.formats.writers import WRITERS, printable, summary
from cliquescope.models import get_model
from cliquescope.search.collector import Question
from cliquescope.search.runner import COMPILING, Progress, Search


@contextlib.contextmanager
def _destination(path: Path | None) -> Iterator[TextIO]:
    """Standard output, or a file that gets its name only once it is whole."""
    if path is None:
        yield sys.stdout
        return
    # Renaming over a device or a pipe would replace it.
    special = path.exists() and not path.is_file()
    target = path.resolve()
    draft = path if special else target.with_name(f".{target.name}.{os.getpid()}.part")
    try:
        with draft.open("w", encoding="utf-8", newline="") as out:
            yield out
        if not special:
            draft.replace(target)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}. Choose another --output.") from None
    finally:
        if not special:
            with contextlib.suppress(OSError):
                draft.unlink()


def _run_with_bar(search: Search, time_limit: float | None) -> bool:
    """Returns whether Ctrl-C ended the search."""
    layout = "{desc} {percentage:3.0f}%|{bar}| {elapsed}"
    with tqdm(total=1.0, bar_format=layout, disable=None, leave=False, delay=0.5, miniters=0) as bar:

        def show(progress: Progress) -> None:
            compiling = progress.phase == COMPILING
            text = "Compiling this model, once" if compiling else f"{progress.phase}: {progress.found:,} found"
            bar.set_description_str(text, refresh=False)
            bar.n = progress.fraction
            bar.update(0)

        try:
            search.run(time_limit, on_progress=show)
        except KeyboardInterrupt:
            return True
    return False


def run(options: Namespace) -> None:
    model = get_model(options.model)
    settings = model.check({parameter.name: getattr(options, parameter.name) for parameter in model.parameters})
    question = Question(options.count, 1 if options.maximum else options.top, tuple(options.containing), options.limit)
    with _destination(options.output) as out:
        started = time.perf_counter()
        graph = load_graph(options.graph, model.kind, merge=options.merge, sign_threshold=options.sign_threshold)
        load_seconds = time.perf_counter() - started
        search = Search(model, graph, settings, question, threads=options.threads, scheduler=options.scheduler)
        interrupted = _run_with_bar(search, options.time_limit)
        result = search.result()
        for note in (*graph.notes, *result.notes):
            print(printable(note), file=sys.stderr)
        if not result.complete:
            print(f"PARTIAL ({result.stopped}): {result.count:,} groups so far.", file=sys.stderr)
        WRITERS[options.format](result, summary(result, load_seconds), out)
    if interrupted:
        raise KeyboardInterrupt
