"""Assertions about a page that may be halfway through a redraw."""

import time

from playwright.sync_api import expect as playwright_expect

SECONDS = 120  # A first visit loads a hundred scripts, which takes a minute on a busy machine.
playwright_expect.set_options(timeout=1000 * SECONDS)


class Expectation:
    """Streamlit keeps an old element beside its successor until the run ends.

    Playwright fails at once on seeing both. These assertions wait until only one is left.
    """

    def __init__(self, target):
        self.assertions = playwright_expect(target)

    def __getattr__(self, name):
        def check(*arguments, **options):
            deadline = time.monotonic() + SECONDS
            while True:
                try:
                    return getattr(self.assertions, name)(*arguments, **options)
                except AssertionError as error:
                    if "strict mode violation" not in str(error) or time.monotonic() > deadline:
                        raise
                    time.sleep(0.1)

        return check


expect = Expectation
