"""Variations on Numba's compiler, for entry points and for the functions that they call.

Numba would optimise each small function together with all that it calls, and turn it into
machine code that nobody runs. Here that is done once, for the entry point.
"""

from typing import Any

from llvmlite import binding as llvm
from numba import config
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler
from numba.core.compiler_machinery import register_pass
from numba.core.typed_passes import NativeLowering

from spades.indexing import FrontIndexedLower

_INLINING_THRESHOLD = 2000
"""Tactics are many small functions. Inlining more than LLVM would makes them a fifth faster."""


@register_pass(mutates_CFG=True, analysis_only=False)
class _Lowering(NativeLowering):  # type: ignore[misc]
    _name = "spades_lowering"
    lowering_class = FrontIndexedLower


class _EntryPointCode(JITCodeLibrary):  # type: ignore[misc]
    def _optimize_final_module(self) -> None:
        # Once LLVM knows that nothing else calls them, it can simplify how they are called.
        for function in self._final_module.functions:
            if function.linkage == llvm.Linkage.linkonce_odr:
                function.linkage = llvm.Linkage.internal
        options = llvm.create_pipeline_tuning_options(speed_level=config.OPT)
        options.inlining_threshold = _INLINING_THRESHOLD
        options.loop_vectorization = config.LOOP_VECTORIZE
        options.slp_vectorization = config.SLP_VECTORIZE
        passes = llvm.create_pass_builder(self._codegen._tm, options)
        passes.getModulePassManager().run(self._final_module, passes)


class _CalledCode(JITCodeLibrary):  # type: ignore[misc]
    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalize_dynamic_globals()
        self._finalized = True


class _NotInlinedCode(_CalledCode):
    def add_ir_module(self, module: Any) -> None:
        for function in module.functions:
            if not function.is_declaration:
                function.attributes.add("noinline")
        super().add_ir_module(module)


class EntryPointCompiler(Compiler):  # type: ignore[misc]
    """Makes machine code that Python can call."""

    _code: Any = _EntryPointCode

    def define_pipelines(self) -> list[Any]:
        state = self.state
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

    _code: Any = _CalledCode

    def define_pipelines(self) -> list[Any]:
        self.state.targetctx = self.state.targetctx.subtarget(get_executable=_stand_in)
        return super().define_pipelines()


class NotInlinedCompiler(CalledFunctionCompiler):
    """Makes a called function that stays apart from its caller."""

    _code = _NotInlinedCode


def _stand_in(*_code: object) -> object:
    """Numba looks code up by the built-in function that runs it. Any new one will do as the key."""
    return object().__sizeof__
