"""Handing a record from Python to compiled code."""

import ctypes
from typing import Any

from llvmlite import ir
from numba.core.pythonapi import PythonAPI

_DATA_POINTER_AT = object.__basicsize__ + ctypes.sizeof(ctypes.c_ssize_t)
"""Where `obval` lies in NumPy's public struct `PyVoidScalarObject`."""


class QuickRecords(PythonAPI):  # type: ignore[misc]
    """Reads a record's address directly.

    Numba would ask for a buffer, for which NumPy describes every field anew. That takes longer than
    a bot does to choose a card.
    """

    def extract_record_data(self, obj: Any, pbuf: Any) -> Any:  # noqa: ARG002
        builder = self.builder
        start = builder.bitcast(obj, self.voidptr)
        field = builder.gep(start, [ir.IntType(32)(_DATA_POINTER_AT)])
        return builder.load(builder.bitcast(field, self.voidptr.as_pointer()))
