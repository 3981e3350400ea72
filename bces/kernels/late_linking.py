"""Calls from a user's compiled code to machine code that we have already.

numba would link a kernel into its caller, and optimise all of it again. Here the caller holds only
a slot, which it fills with the kernel's address on its first call in each process. No address goes
into a user's cache, and nothing need be loaded before that cache is.

Users' caches name `address_of`, and each function given to `in_python`. Later versions must keep
those names and their arguments.
"""

import importlib
from collections.abc import Callable
from functools import cache
from operator import attrgetter
from pathlib import Path
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from .runtime.compiler import source_digest

_WORD = ir.IntType(64)
_NOT_ASKED, _OUT_OF_DATE = 0, 1  # what a slot holds in place of an address


@cache
def _version() -> int:
    return source_digest(Path(__file__).parent)


def _compiled(module: str, name: str) -> Any:
    """numba's record of a kernel's one signature. Asking for its type compiles or loads it."""
    dispatcher = attrgetter(name)(importlib.import_module(module))._numba_type_.dispatcher
    (result,) = dispatcher.overloads.values()
    return result


def address_of(module: str, name: str, version: int) -> int:
    """A caller that was cached under another version may have the wrong arguments for it."""
    if version != _version():
        return _OUT_OF_DATE
    result = _compiled(module, name)
    return result.library.get_pointer_to_function(result.fndesc.llvm_func_name)


def _call_python(
    context: Any, builder: Any, function: Callable[..., Any], arguments: Callable[[Any], Any]
) -> Any:
    """Call it on a new tuple of `arguments`, and give the integer that it returns, or raise."""
    python = context.get_python_api(builder)
    result = cgutils.alloca_once_value(builder, _WORD(0))
    lock = python.gil_ensure()
    callee = python.unserialize(python.serialize_object(function))
    with builder.if_then(cgutils.is_not_null(builder, callee)):
        given = arguments(python)
        with builder.if_then(cgutils.is_not_null(builder, given)):
            returned = python.call(callee, given)
            with builder.if_then(cgutils.is_not_null(builder, returned)):
                builder.store(python.long_as_longlong(returned), result)
            python.decref(returned)
        python.decref(given)
    python.decref(callee)
    has_failed = cgutils.is_not_null(builder, python.err_occurred())
    python.gil_release(lock)
    with builder.if_then(has_failed, likely=False):
        context.call_conv.return_exc(builder)
    return builder.load(result)


def by_address(module: str, name: str) -> Any:
    """A compiled function that calls this kernel on a tuple, and says whether it could."""

    @intrinsic
    def call(typing: Any, given: Any) -> Any:
        wanted = _compiled(module, name).signature
        request = module, name, _version()

        def lower(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            slot = cgutils.add_global_variable(builder.module, _WORD, "bces_kernel_address")
            slot.linkage, slot.initializer = "internal", _WORD(_NOT_ASKED)
            address = builder.load_atomic(slot, "acquire", 8)
            with builder.if_then(builder.icmp_unsigned("==", address, _WORD(_NOT_ASKED))):
                found = _call_python(
                    context,
                    builder,
                    address_of,
                    lambda python: python.unserialize(python.serialize_object(request)),
                )
                builder.store_atomic(found, slot, "release", 8)
            address = builder.load_atomic(slot, "acquire", 8)
            is_current = builder.icmp_unsigned("!=", address, _WORD(_OUT_OF_DATE))
            with builder.if_then(is_current):
                parts = zip(
                    cgutils.unpack_tuple(builder, arguments[0]), given, wanted.args, strict=True
                )
                values = [context.cast(builder, *part) for part in parts]
                convention = context.call_conv
                kind = convention.get_function_type(wanted.return_type, wanted.args)
                kernel = builder.inttoptr(address, kind.as_pointer())
                status, _ = convention.call_function(
                    builder, kernel, wanted.return_type, wanted.args, values
                )
                with builder.if_then(status.is_error, likely=False):
                    convention.return_status_propagate(builder, status)
            return is_current

        return types.boolean(given), lower

    return call


def in_python(function: Callable[..., int]) -> Any:
    """A compiled function that has Python call this one on a tuple, as it is in that process."""

    @intrinsic
    def call(typing: Any, given: Any) -> Any:
        def lower(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            context.nrt.incref(builder, given, arguments[0])  # boxing takes a reference
            return _call_python(
                context,
                builder,
                function,
                lambda python: python.from_native_value(
                    given, arguments[0], context.get_env_manager(builder)
                ),
            )

        return types.int64(given), lower

    return call
