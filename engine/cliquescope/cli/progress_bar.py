"""Shows a search's progress on standard error."""

import contextlib
import sys
from collections.abc import Callable, Iterator

from tqdm import tqdm

from cliquescope.search.progress import COMPILING, SEARCHING, WAITING, Progress

_BAR = "{desc} {percentage:3.0f}%|{bar}| {elapsed}"


@contextlib.contextmanager
def progress_bar(things: str) -> Iterator[Callable[[Progress], None]]:
    with tqdm(total=1.0, bar_format=_BAR, disable=None, leave=False, delay=0.5, miniters=0) as bar:
        phases: set[str] = set()

        def show(progress: Progress) -> None:
            if progress.phase == WAITING and WAITING not in phases:
                bar.write("The scheduler has no workers. The search starts when one joins.", sys.stderr)
            phases.add(progress.phase)
            compiling = progress.phase == COMPILING
            text = "Compiling this model, once" if compiling else f"{progress.phase}: {progress.describe(things)}"
            # No one can tell how much of a search is left, so it shows its gap and its rate.
            bar.bar_format = "{desc} [{elapsed}]" if progress.phase == SEARCHING else _BAR
            bar.set_description_str(text, refresh=False)
            bar.n = progress.fraction
            bar.update(0)

        yield show
