"""How compiled code indexes an array inside a record: from the front only.

Numba would test each index for a negative one, which counts from the end. That makes small
functions too large to inline, and costs the arena an eighth of its speed.
`NUMBA_BOUNDSCHECK=1` turns a negative index, or one past the end, into an error.
"""

import operator
from typing import Any

from numba import types
from numba.core import cgutils
from numba.core.lowering import Lower
from numba.extending import lower_builtin
from numba.np import arrayobj


def _address(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    array, kind = signature.args[:2]
    index = context.cast(builder, args[1], kind, types.intp)
    if context.enable_boundscheck:
        cgutils.do_boundscheck(context, builder, index, index.type(array.shape[0]))
    data = context.make_array(array)(context, builder, args[0]).data
    return builder.gep(data, [index], inbounds=True)


def _get(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    array = signature.args[0]
    if array.ndim > 1:
        return arrayobj.getitem_arraynd_intp(context, builder, signature, args)
    return arrayobj.load_item(context, builder, array, _address(context, builder, signature, args))


def _set(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    array, _, kind = signature.args
    if array.ndim > 1:
        return arrayobj.setitem_array(context, builder, signature, args)
    value = context.cast(builder, args[2], kind, array.dtype)
    arrayobj.store_item(context, builder, array, value, _address(context, builder, signature, args))
    return context.get_dummy_value()


def _is_nested(signature: Any) -> bool:
    array, index = signature.args[:2]
    return isinstance(array, types.NestedArray) and isinstance(index, types.Integer)


class FrontIndexedLower(Lower):  # type: ignore[misc]
    """Numba's translation to LLVM, with this way of indexing. Only our functions go through it."""

    def lower_getitem(self, result: Any, expr: Any, array: Any, index: Any, signature: Any) -> Any:
        if not _is_nested(signature):
            return super().lower_getitem(result, expr, array, index, signature)
        item = _get(self.context, self.builder, signature, self._load(signature, array, index))
        return self.context.cast(self.builder, item, signature.return_type, result)

    def lower_setitem(self, array: Any, index: Any, value: Any, signature: Any) -> Any:
        if not _is_nested(signature):
            return super().lower_setitem(array, index, value, signature)
        values = self._load(signature, array, index, value)
        return _set(self.context, self.builder, signature, values)

    def _load(self, signature: Any, *variables: Any) -> list[Any]:
        return [
            self.context.cast(self.builder, self.loadvar(one.name), self.typeof(one.name), wanted)
            for one, wanted in zip(variables, signature.args, strict=True)
        ]


def index_from_the_front() -> None:
    """Make every Numba function in the process index so. The project itself never calls this."""
    lower_builtin(operator.getitem, types.NestedArray, types.Integer)(_get)
    lower_builtin(operator.setitem, types.NestedArray, types.Integer, types.Any)(_set)
