"""Compiles a planner's kernel: the functions of one folder."""

import hashlib
import inspect
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from platformdirs import user_cache_path

F = TypeVar("F", bound=Callable[..., Any])


def compiled(function: F) -> F:
    """It may not allocate: counting references to the tables would cost more than the search."""
    options = {"nogil": True, "_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
    dispatcher = numba.njit(no_cpython_wrapper=True, **options)(function)
    # Or it would be compiled again for each constant that it is called with.
    find = dispatcher.get_call_template
    dispatcher.get_call_template = lambda types, named: find(tuple(map(numba.types.unliteral, types)), named)
    return cast(F, dispatcher)


def entry(function: F) -> F:
    """The same for a function that Python calls, which is also kept on disk."""
    config: Any = numba.config
    usual, config.CACHE_DIR = config.CACHE_DIR, config.CACHE_DIR or str(_cache_of(function))
    dispatcher = numba.njit(nogil=True, _nrt=False, error_model="numpy", no_cfunc_wrapper=True)(function)
    try:
        dispatcher.enable_caching()
    except RuntimeError:  # No folder can be written to, so it is compiled at each start.
        pass
    finally:
        config.CACHE_DIR = usual
    return cast(F, dispatcher)


def _cache_of(function: Callable[..., Any]) -> Path:
    # numba notices a change to a function's own file only, but the code of its callees is cached with it.
    paths = [Path(__file__), *sorted(Path(inspect.getfile(function)).parent.glob("*.py"))]
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()
    return user_cache_path("nitka") / "kernels" / digest[:16]
