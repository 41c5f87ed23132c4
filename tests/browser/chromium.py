import os
import shutil
from pathlib import Path

_NAMES = ("chromium", "chromium-browser", "google-chrome")


def launch(playwright):
    """None if there is no Chromium."""
    path = os.environ.get("NITKA_CHROMIUM") or next(filter(None, map(shutil.which, _NAMES)), None)
    if not path and not Path(playwright.chromium.executable_path).exists():
        return None
    return playwright.chromium.launch(executable_path=path, args=["--disable-gpu"])
