import os
import re
import shutil
from pathlib import Path

_NAMES = ("chromium", "chromium-browser", "google-chrome")
# Each new window would render an address bar that nobody sees, and start a process in reserve.
_UNUSED = (
    "WebUIOmniboxPopup,WebUIOmniboxAimPopup,InitialWebUI,WebUIReloadButton,SpareRendererForSitePerProcess"
)


def launch(playwright):
    """None if there is no Chromium."""
    path = os.environ.get("NITKA_CHROMIUM") or next(filter(None, map(shutil.which, _NAMES)), None)
    if not path and not Path(playwright.chromium.executable_path).exists():
        return None
    # Only the last --disable-features counts, so Playwright's own is read and added to.
    with playwright.chromium.launch(executable_path=path, args=["--disable-gpu"]) as plain:
        command = plain.new_browser_cdp_session().send("SystemInfo.getInfo")["commandLine"]
    features = ",".join([*re.findall(r"--disable-features=(\S+)", command), _UNUSED])
    return playwright.chromium.launch(
        executable_path=path, args=["--disable-gpu", f"--disable-features={features}"]
    )
