"""Names from a file, made fit to keep and to quote in a remark."""

import re
from collections.abc import Iterable

_CONTROLS = re.compile(r"\x1b\[[0-9;]*m|[\x00-\x1f\x7f-\x9f]")
_EXAMPLES = 3


def on_one_line(text: str) -> str:
    return " ".join(_CONTROLS.sub(" ", text).split())


def examples(names: Iterable[str], most: int = _EXAMPLES) -> str:
    distinct = list(dict.fromkeys(names))
    shown = [on_one_line(name[:100]) for name in distinct[:most]]
    return ", ".join(shown + ["…"] * (len(distinct) > most))
