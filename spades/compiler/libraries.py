"""The LLVM code of entry points, and of the functions that they call."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

from llvmlite import binding as llvm
from llvmlite import ir
from numba import config
from numba.core.codegen import JITCodeLibrary

_INLINING_THRESHOLD = 2000
"""Tactics are many small functions. Inlining more than LLVM would makes them a fifth faster."""


class EntryPointCode(JITCodeLibrary):  # type: ignore[misc]
    def finalize(self) -> None:
        _link(self._final_module, self._linking_libraries)
        for library in _callers_first(self._linking_libraries):
            self._reload_init.update(library._reload_init)
        self._linking_libraries: list[Any] = []
        super().finalize()

    def _get_module_for_linking(self) -> Any:
        """Only its names, which the cache needs. Nothing links to an entry point's code."""
        names = ir.Module()
        for symbol in (*self._final_module.functions, *self._final_module.global_variables):
            if symbol.name and not symbol.is_declaration and not symbol.name.startswith("llvm."):
                ir.GlobalVariable(names, ir.IntType(8), symbol.name).initializer = ir.IntType(8)(0)
        return llvm.parse_assembly(str(names))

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


class CalledCode(JITCodeLibrary):  # type: ignore[misc]
    """Holds one function alone. Numba would give it a copy of all that it calls, at every level."""

    def finalize(self) -> None:
        self._finalized = True

    def _optimize_functions(self, module: Any) -> None:
        """As Numba does, except that it would set up the passes for mere declarations too."""
        module.data_layout = self._codegen._data_layout
        for function in module.functions:
            if not function.is_declaration:
                passes, builder = self._codegen._function_pass_manager()
                passes.run(function, builder)

    @cached_property
    def own_module(self) -> Any:
        for function in self._final_module.functions:
            if not function.is_declaration and function.linkage == llvm.Linkage.external:
                function.linkage = llvm.Linkage.linkonce_odr
        return self._final_module

    def _get_module_for_linking(self) -> Any:
        """For a caller that Numba's own pipeline compiles."""
        module = self.own_module.clone()
        _link(module, self._linking_libraries)
        return module


class NotInlinedCode(CalledCode):
    def add_ir_module(self, module: Any) -> None:
        for function in module.functions:
            if not function.is_declaration:
                function.attributes.add("noinline")
        super().add_ir_module(module)


def _link(module: Any, libraries: Iterable[Any]) -> None:
    for one in _callers_first(libraries):
        part = one.own_module if isinstance(one, CalledCode) else one._get_module_for_linking()
        module.link_in(part, preserve=True)


def _callers_first(libraries: Iterable[Any]) -> list[Any]:
    """The libraries and all that they call. LLVM links only what is missing so far."""
    finished: dict[Any, None] = {}

    def visit(library: Any) -> None:
        if library not in finished:
            for called in library._linking_libraries if isinstance(library, CalledCode) else ():
                visit(called)
            finished[library] = None

    for library in libraries:
        visit(library)
    return list(reversed(finished))
