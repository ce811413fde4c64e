import random

import pytest

from questions import build, random_signed


@pytest.fixture(scope="session")
def camps():
    return build(*random_signed(random.Random(1), 64, 0.62, 0.1), "signed")
