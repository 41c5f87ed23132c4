"""The studio's own settings, on a throwaway data folder."""

import atexit
import os
import secrets
import shutil
import tempfile

_folder = tempfile.mkdtemp(prefix="nitka-tests-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
os.environ["NITKA_DATA"] = _folder
os.environ["NITKA_REDIS_PREFIX"] = f"nitka-tests-{secrets.token_hex(4)}"

from studio.settings import *  # noqa: E402, F403
from studio.settings import DATABASES  # noqa: E402

_on_sqlite = DATABASES["default"]["ENGINE"].endswith("sqlite3")
# A file, since threads lock an in-memory database differently. A name of its own lets runs overlap.
DATABASES["default"]["TEST"] = {
    "NAME": f"{_folder}/test.sqlite3" if _on_sqlite else f"nitka_tests_{secrets.token_hex(4)}"
}
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
