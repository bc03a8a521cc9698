"""Variations on Numba's compiler, for entry points and for the functions that they call.

Numba would optimise each small function together with all that it calls, and turn it into
machine code that nobody runs. Here that is done once, for the entry point.
"""

from functools import partial
from typing import Any

from numba.core.compiler import Compiler
from numba.core.compiler_machinery import register_pass
from numba.core.typed_passes import NativeLowering

from spades.compiler.libraries import CalledCode, EntryPointCode, NotInlinedCode
from spades.compiler.records import QuickRecords
from spades.indexing import FrontIndexedLower


@register_pass(mutates_CFG=True, analysis_only=False)
class _Lowering(NativeLowering):  # type: ignore[misc]
    _name = "spades_lowering"
    lowering_class = FrontIndexedLower


class EntryPointCompiler(Compiler):  # type: ignore[misc]
    """Makes machine code that Python can call."""

    _code: Any = EntryPointCode

    def define_pipelines(self) -> list[Any]:
        state = self.state
        python_api = partial(QuickRecords, state.targetctx)
        state.targetctx = state.targetctx.subtarget(get_python_api=python_api)
        state.library = self._code(state.targetctx.codegen(), state.func_id.func_qualname)
        state.library.enable_object_caching()
        (pipeline,) = super().define_pipelines()
        pipeline.passes = [
            (_Lowering if step is NativeLowering else step, purpose)
            for step, purpose in pipeline.passes
        ]
        pipeline.finalize()
        return [pipeline]


class CalledFunctionCompiler(EntryPointCompiler):
    """Makes code that only an entry point can call, and that is optimised as part of it."""

    _code: Any = CalledCode

    def define_pipelines(self) -> list[Any]:
        self.state.targetctx = self.state.targetctx.subtarget(get_executable=_stand_in)
        return super().define_pipelines()


class NotInlinedCompiler(CalledFunctionCompiler):
    """Makes a called function that stays apart from its caller."""

    _code = NotInlinedCode


def _stand_in(*_code: object) -> object:
    """Numba looks code up by the built-in function that runs it. Any new one will do as the key."""
    return object().__sizeof__
