"""`cliquescope find`."""

import contextlib
import io
import os
import sys
import time
from argparse import Namespace
from dataclasses import replace

from tqdm import tqdm

from cliquescope.analysis.chance.null_models import choose_null
from cliquescope.analysis.chance.significance import ChanceTest
from cliquescope.analysis.known.files import read_known_groups
from cliquescope.analysis.subject import subject_of_result
from cliquescope.api.load import load_graph
from cliquescope.atomic_write import text_destination
from cliquescope.cli.arguments import reading_options
from cliquescope.cli.stopping import raising_on_ctrl_c
from cliquescope.errors import InputError
from cliquescope.exports.catalogue import FORMATS, check_format
from cliquescope.exports.record import Export
from cliquescope.exports.terminal import printable
from cliquescope.exports.writers import write_export
from cliquescope.models import get_model
from cliquescope.models.spec.model import Model
from cliquescope.parameters import positive
from cliquescope.results.gathering import families_of
from cliquescope.results.groups import Result
from cliquescope.results.question import Question
from cliquescope.search.progress import COMPILING, SEARCHING, WAITING, Progress
from cliquescope.search.runner import Search

_BAR = "{desc} {percentage:3.0f}%|{bar}| {elapsed}"


def _run_with_bar(search: Search | ChanceTest, time_limit: float | None, things: str) -> bool:
    """Run with a progress bar, and return whether Ctrl-C ended the run."""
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

        try:
            with raising_on_ctrl_c():
                search.run(time_limit, on_progress=show)
        except KeyboardInterrupt:
            return True
    return False


def _question(options: Namespace, model: Model) -> Question:
    """What the flags ask. Those that cannot go together are refused before any work is done."""
    check_format(options.format, keeps_groups=not options.count)
    if options.known and options.count:
        raise InputError("A count keeps no groups to compare with --known. Leave out --count.")
    if positive("chance", options.chance):
        choose_null(model.kind, options.null)
    elif options.null or options.seed is not None:
        raise InputError("--null and --seed belong to a test against chance. Give --chance DRAWS too.")
    cover = options.families or options.format == "nodes"
    return Question(options.count, options.top, tuple(options.containing), options.limit, cover, options.maximum)


def _chance_test(options: Namespace, result: Result) -> ChanceTest:
    is_full_count = result.complete and not result.question.top and not result.question.cover
    return ChanceTest(
        subject_of_result(result),
        options.chance,
        options.null,
        options.seed,
        threads=options.threads,
        budget=options.time_limit,
        observed=result if is_full_count else None,
    )


def _report(export: Export, form: str) -> None:
    """Say on standard error what the output has no place for."""
    result, families = export.result, export.families
    lines = list(export.summary["notes"])
    if not result.complete:
        found = f"{result.count:,} groups" if families is None else f"{families.covered:,} nodes covered"
        lines.append(f"PARTIAL ({result.stopped}): {found} so far; {result.gap()}.")
    if form not in ("table", "json", "html"):
        lines += export.findings()
    for line in lines:
        print(printable(line), file=sys.stderr)


def _settle_output(options: Namespace) -> None:
    inputs = [path for path in (options.graph, options.nodes, options.known) if path and os.path.exists(path)]
    if options.output and options.output.is_file() and any(map(options.output.samefile, inputs)):
        raise InputError(
            f"--output names {options.output}, which is also an input and would be lost. Choose another name."
        )
    suffix = options.output.suffix[1:].lower() if options.output else None
    if options.format is None and suffix in FORMATS:
        print(f"The output is a text table, whatever its name. For {suffix}, give --format {suffix}.", file=sys.stderr)
    options.format = options.format or "table"


def run(options: Namespace) -> None:
    _settle_output(options)
    model = get_model(options.model)
    settings = model.check({parameter.name: getattr(options, parameter.name) for parameter in model.parameters})
    question = _question(options, model)
    if options.format != "table" and isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    with text_destination(options.output) if options.output else contextlib.nullcontext(sys.stdout) as out:
        started = time.perf_counter()
        graph = load_graph(options.graph, model.kind, **reading_options(options))
        load_seconds = time.perf_counter() - started
        known = read_known_groups(options.known, graph) if options.known else None
        search = Search(model, graph, settings, question, threads=options.threads, scheduler=options.scheduler)
        interrupted = _run_with_bar(search, options.time_limit, "nodes covered" if question.cover else "found")
        result = search.result()
        families = families_of(result) if question.cover else None
        export = Export(result, load_seconds, families=families)
        if known:
            from cliquescope.analysis.known.scores import compare_with_known  # SciPy is slow to import.

            export = replace(export, agreement=compare_with_known(result if families is None else families, known))
        if options.chance and not interrupted:
            test = _chance_test(options, result)
            interrupted = _run_with_bar(test, options.time_limit, "draws")
            export = replace(export, chance=test.result())
        _report(export, options.format)
        write_export(export, options.format, out)
    if interrupted:
        raise KeyboardInterrupt
