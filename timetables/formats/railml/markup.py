"""XML as text. A timetable's hundreds of thousands of elements would make a large tree."""

import re
from collections.abc import Iterable
from functools import lru_cache
from xml.sax.saxutils import escape

# XML 1.0 cannot hold these in any form.
UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ENTITIES = {'"': "&quot;", "\n": "&#10;", "\r": "&#13;", "\t": "&#9;"}
Value = str | bool | float | None


@lru_cache(maxsize=1 << 16)
def escaped(text: str) -> str:
    return escape(UNWRITABLE.sub("\ufffd", text), _ENTITIES)


def decimal(number: float) -> str:
    """railML's lengths have at most six decimals."""
    return f"{number:.6f}".rstrip("0").removesuffix(".")


def _written(value: str | bool | float) -> str:
    if isinstance(value, str):
        return escaped(value)
    return str(value).lower() if isinstance(value, bool) else decimal(value)


def tag(element: str, /, *children: str, **attributes: Value) -> str:
    """Children that are empty and attributes that are None are left out."""
    start = element + "".join([f' {n}="{_written(v)}"' for n, v in attributes.items() if v is not None])
    inner = [" " + child.replace("\n", "\n ") for child in children if child]
    return "\n".join([f"<{start}>", *inner, f"</{element}>"]) if inner else f"<{start}/>"


def group(element: str, children: Iterable[str]) -> str:
    """Nothing if there are no children, as the schema allows few empty lists."""
    listed = list(children)
    return tag(element, *listed) if listed else ""


def notes(**given: str | bool) -> str | None:
    """For a free text: what railML has no attribute for. `Element.notes` reads it."""
    words = [n.replace("_", "-") + ("" if v is True else f"={v}") for n, v in given.items() if v]
    return " ".join(words) or None
