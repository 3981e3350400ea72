"""A numba pipeline that optimises a kernel once, with all its helpers.

numba's own optimises each helper and makes machine code of it, and then does both again within
every caller, so the time grows with the depth of the calls. This leans on its private classes, and
is kept because a first fit takes about 1.6 times as long without it.
"""

from typing import Any

from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler


class _KernelLibrary(JITCodeLibrary):
    def add_ir_module(self, module: Any) -> None:
        for function in module.functions:
            if not function.is_declaration:
                # LLVM stops at 256 bits on Intel unless asked. llvmlite's `add` refuses the key.
                set.add(function.attributes, '"prefer-vector-width"="512"')
        super().add_ir_module(module)


class _HelperLibrary(_KernelLibrary):
    def _optimize_final_module(self) -> None:
        """Keep a copy for callers to link, and leave nothing here that needs machine code."""
        self._finalized = True
        self._shared_module = self._get_module_for_linking().clone()
        self._finalized = False
        for function in self._final_module.functions:
            if not function.is_declaration:
                function.linkage = "internal"
        super()._optimize_final_module()


class _LoopLibrary(_HelperLibrary):
    def add_ir_module(self, module: Any) -> None:
        """A call costs little beside a loop. Written into its callers, every loop of a kernel would
        end up in one function, which LLVM takes minutes to optimise."""
        for function in module.functions:
            if not function.is_declaration and "alwaysinline" not in function.attributes:
                function.attributes.add("noinline")
        super().add_ir_module(module)


class KernelPipeline(Compiler):
    library_class = _KernelLibrary

    def compile_extra(self, function: Any) -> Any:
        codegen = self.state.targetctx.codegen()
        self.state.library = self.library_class(codegen, function.__qualname__)
        self.state.library.enable_object_caching()
        return super().compile_extra(function)


class HelperPipeline(KernelPipeline):
    library_class = _HelperLibrary


class LoopPipeline(KernelPipeline):
    library_class = _LoopLibrary
