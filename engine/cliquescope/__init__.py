"""Find tight-knit groups in signed, uncertain and attributed networks."""

import lazy_loader

from cliquescope.former_modules import register_former_modules

__version__ = "0.2.0"

# The public names are listed in __init__.pyi. Each is imported on first use, so that --help does not wait for numba.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
register_former_modules(__getattr__)
