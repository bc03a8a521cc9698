"""Keeps the names in former_names.toml working, each with a DeprecationWarning.

It does so as an import hook, so that no module of today has to mention a name of the past.
"""

import sys
import tomllib
import warnings
from collections import defaultdict
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from pkgutil import resolve_name
from types import FrameType, ModuleType
from typing import Any

_TABLE = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
MODULES: dict[str, str] = _TABLE["modules"]
NAMES: dict[str, str] = _TABLE["names"]

_BY_MODULE: dict[str, list[str]] = defaultdict(list)
for _path in NAMES:
    _owner, _, _name = _path.rpartition(".")
    _module, _, _class = _owner.rpartition(".")
    _is_method = _class[0].isupper()
    _BY_MODULE[_module if _is_method else _owner].append(
        f"{_class}.{_name}" if _is_method else _name
    )


def _warn(old: str, new: str) -> None:
    caller: FrameType | None = sys._getframe(2)
    while caller and caller.f_globals.get("__name__", "").startswith("importlib"):
        caller = caller.f_back
    # A released migration is never edited, so it keeps its imports.
    if not (caller and ".migrations." in caller.f_globals.get("__name__", "")):
        advice = "will not change" if ".retired" in new else f"is now {new}"
        warnings.warn(f"{old} is kept for old programs, and {advice}", DeprecationWarning, 3)


class _Moved(Loader):
    def exec_module(self, module: ModuleType) -> None:
        _warn(module.__name__, MODULES[module.__name__])
        sys.modules[module.__name__] = import_module(MODULES[module.__name__])


class _FormerMethod:
    def __init__(self, path: str) -> None:
        self._path = path

    def __get__(self, instance: object, owner: type) -> Any:
        _warn(self._path, NAMES[self._path])
        return resolve_name(NAMES[self._path]).__get__(instance, owner)


class _WithFormerNames(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        former = _BY_MODULE[self.name]

        def look_up(name: str) -> Any:
            if name == "__all__":  # For `import *`.
                every = [*vars(module), *former]
                return [one for one in every if one.isidentifier() and not one.startswith("_")]
            if name not in former:
                raise AttributeError(f"module {self.name!r} has no attribute {name!r}")
            _warn(f"{self.name}.{name}", NAMES[f"{self.name}.{name}"])
            return resolve_name(NAMES[f"{self.name}.{name}"])

        vars(module)["__getattr__"] = look_up
        for owner, _, method in (name.partition(".") for name in former if "." in name):
            setattr(vars(module)[owner], method, _FormerMethod(f"{self.name}.{owner}.{method}"))


class _Finder(MetaPathFinder):
    def find_spec(
        self, name: str, path: Sequence[str] | None, _target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name in MODULES:
            return ModuleSpec(name, _Moved())
        spec = PathFinder.find_spec(name, path) if name in _BY_MODULE else None
        if spec and spec.origin:
            spec.loader = _WithFormerNames(name, spec.origin)
        return spec


sys.meta_path.insert(0, _Finder())
