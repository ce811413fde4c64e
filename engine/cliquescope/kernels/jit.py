"""How kernels are compiled and cached.

Compiled code never allocates: its caller passes every buffer. That removes reference counting from the
inner loops and shortens compiling. It can return a new view only inside a tuple.
It may call compiled code in `kernels/` and in its own folder only,
because those are the sources that key its cache.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler
from numba.extending import register_jitable

from cliquescope.kernels.compile_cache import KernelCache

F = TypeVar("F", bound=Callable[..., Any])
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


class _OptimisedOnce(JITCodeLibrary):
    """Numba optimises twice, the first time to prune reference counts, which kernels do not have.

    Their loops are short or indirect, so vectorising them only lengthens compiling.
    """

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def _optimize_final_module(self) -> None:
        passes, builder = self._codegen._module_pass_manager(loop_vectorize=False, slp_vectorize=False)
        passes.run(self._final_module, builder)


class _KernelCompiler(Compiler):
    def compile_extra(self, function: Callable[..., Any]) -> Any:
        self.state.library = _OptimisedOnce(self.state.targetctx.codegen(), function.__qualname__)
        self.state.library.enable_object_caching()
        return super().compile_extra(function)


class _Unoptimised(_OptimisedOnce):
    """LLVM code that is only ever linked into a kernel, and optimised there."""

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class _HelperCompiler(Compiler):
    """Numba would optimise a helper and turn it into machine code again at each level that calls it."""

    def compile_extra(self, function: Callable[..., Any]) -> Any:
        state = self.state
        state.library = _Unoptimised(state.targetctx.codegen(), function.__qualname__)
        # Python never calls a helper, but numba wants a distinct built-in to file it under.
        state.targetctx.get_executable = lambda *unused: [].copy
        return super().compile_extra(function)


def kernel(function: F) -> F:
    """Compile a function that Python calls. It releases the GIL and is cached on disk."""
    dispatcher = numba.njit(nogil=True, pipeline_class=_KernelCompiler, **_OPTIONS)(function)
    dispatcher._cache = KernelCache(function)
    return cast(F, dispatcher)


def helper(function: F) -> F:
    """Compile a function into the kernels that call it."""
    return cast(F, register_jitable(forceinline=True, pipeline_class=_HelperCompiler, **_OPTIONS)(function))


def subroutine(function: F) -> F:
    """Like `helper`, for a long function with several callers: one copy compiles faster."""
    return cast(F, register_jitable(pipeline_class=_HelperCompiler, **_OPTIONS)(function))
