"""One code path, two deployments: see docs/settings.md for the environment variables read here."""

import datetime
import os
import sqlite3
import sys
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import dj_database_url
from csp.constants import NONCE, NONE, SELF

from studio.data_folder import open_data_folder, secret_key
from studio.log_settings import log_settings
from studio.mail_settings import mail_settings
from timetables import i18n

NITKA_DATA = open_data_folder()
NITKA_REPOSITORIES = NITKA_DATA / "repositories"
NITKA_DEMO = os.environ.get("NITKA_DEMO") == "1"
NITKA_LARGEST_UPLOAD = 256 * 2**20
# Requests that one web process works on at once. The database pool has room for these and the sockets.
NITKA_THREADS = 16
REDIS_URL = os.environ.get("REDIS_URL", "")
REDIS_PREFIX = os.environ.get("NITKA_REDIS_PREFIX", "nitka")

# Where people reach the studio.
NITKA_URL = os.environ.get("NITKA_URL", "").rstrip("/")
NITKA_SENDS_EMAIL = bool(os.environ.get("NITKA_EMAIL_URL"))
if NITKA_SENDS_EMAIL:
    globals().update(mail_settings(os.environ["NITKA_EMAIL_URL"]))
DEFAULT_FROM_EMAIL = os.environ.get("NITKA_EMAIL_FROM", "nitka@localhost")
EMAIL_TIMEOUT = 20

DEBUG = os.environ.get("NITKA_DEBUG") == "1"
SECRET_KEY = os.environ.get("NITKA_SECRET_KEY") or secret_key(NITKA_DATA)
ALLOWED_HOSTS = [
    "localhost",
    "127.0.0.1",
    "[::1]",
    *filter(None, [urlsplit(NITKA_URL).hostname]),
    *os.environ.get("NITKA_HOSTS", "").replace(",", " ").split(),
]

if NITKA_URL.startswith("https://"):
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
    SECURE_HSTS_SECONDS = 365 * 86400
    SECURE_REDIRECT_EXEMPT = ["^healthz$", "^metrics$"]  # These are asked from inside, past the proxy.
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [NONE],
        "script-src": [SELF],
        "style-src": [SELF, NONCE],
        "connect-src": [SELF],
        "font-src": [SELF],
        "img-src": [SELF, "data:", "blob:"],
        # A PDF that opens in a tab is a blob, and inherits this policy.
        "object-src": ["blob:"],
        "frame-src": ["blob:"],
        "base-uri": [NONE],
        "form-action": [SELF],
        "frame-ancestors": [NONE],
    }
}
NITKA_METRICS_TOKEN = os.environ.get("NITKA_METRICS_TOKEN", "")

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "axes",
    "rest_framework",
    "drf_spectacular",
    "studio.accounts",
    "studio.live",
    "studio.projects",
    "studio.notifications",
    "studio.versions",
    "studio.editing",
    "studio.imports",
    "studio.printing",
    "studio.planning",
    "studio.analysis",
    "studio.variants",
    "studio.releases",
    "studio.reviews",
    "studio.downstream",
    "studio.webhooks",
    "studio.upkeep",
]
if "runserver" in sys.argv and find_spec("daphne"):  # Django's own server has no WebSockets.
    INSTALLED_APPS.insert(0, "daphne")

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.middleware.gzip.GZipMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "studio.web.monitoring.watch_requests",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "studio.web.middleware.speak_the_users_language",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "studio.urls"
ASGI_APPLICATION = "studio.asgi.application"
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

LANGUAGE_CODE = "en"
LANGUAGES = list(i18n.LANGUAGES.items())
LANGUAGE_COOKIE_NAME = "nitka_language"
TIME_ZONE = "UTC"

AUTH_USER_MODEL = "accounts.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("MinimumLength", "CommonPassword", "NumericPassword")
]
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
# By name and address together: a whole office may share an address, and a stranger must not lock a name.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 10
AXES_COOLOFF_TIME = datetime.timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = AXES_DISABLE_ACCESS_LOG = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = AXES_VERBOSE = False
AXES_LOCKOUT_CALLABLE = "studio.accounts.views.locked_out"
PASSWORD_RESET_TIMEOUT = 3600
NITKA_OIDC_ISSUER = os.environ.get("NITKA_OIDC_ISSUER", "")
NITKA_OIDC_CLIENT_ID = os.environ.get("NITKA_OIDC_CLIENT_ID", "")
NITKA_OIDC_CLIENT_SECRET = os.environ.get("NITKA_OIDC_CLIENT_SECRET", "")
NITKA_OIDC_ADMIT = os.environ.get("NITKA_OIDC_ADMIT") == "1"
# Cookies ignore the port, so default names would collide with other Django sites on localhost.
SESSION_COOKIE_NAME = "nitka_session"
CSRF_COOKIE_NAME = "nitka_csrf"

STATIC_URL = "/static/"
STATIC_ROOT = Path(os.environ.get("NITKA_FRONTEND") or Path(__file__).parent / "web" / "dist")
WHITENOISE_IMMUTABLE_FILE_TEST = r"^/static/assets/"

DATABASES: dict[str, Any] = {
    "default": dj_database_url.parse(os.environ["DATABASE_URL"])
    if os.environ.get("DATABASE_URL")
    else {"ENGINE": "django.db.backends.sqlite3", "NAME": str(NITKA_DATA / "nitka.sqlite3")}
}
_options = DATABASES["default"].setdefault("OPTIONS", {})
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # IMMEDIATE stands in for row locks. Before SQLite 3.51.3, WAL could corrupt a file that processes share.
    _options |= {"transaction_mode": "IMMEDIATE", "timeout": 30}
    DATABASES["default"]["CONN_MAX_AGE"] = None
    if sqlite3.sqlite_version_info >= (3, 51, 3):
        _options["init_command"] = "PRAGMA journal_mode=WAL"
else:
    _options.setdefault("pool", {"min_size": 1, "max_size": 20})
    DATABASES["default"]["CONN_HEALTH_CHECKS"] = True

CHANNEL_LAYERS: dict[str, Any]
if REDIS_URL:
    # With the client's defaults, idle sockets die after 5 s and mass reconnects run out of connections.
    _redis = {"address": REDIS_URL, "socket_timeout": 30, "max_connections": 1000}
    CHANNEL_LAYERS = {
        "default": {
            "BACKEND": "channels_redis.core.RedisChannelLayer",
            "CONFIG": {"hosts": [_redis], "prefix": f"{REDIS_PREFIX}:live", "capacity": 1000},
        }
    }
    CELERY_BROKER_URL = REDIS_URL
    CELERY_BROKER_TRANSPORT_OPTIONS = {"global_keyprefix": f"{REDIS_PREFIX}:jobs:"}
else:
    CHANNEL_LAYERS = {"default": {"BACKEND": "studio.live.layer.LocalLayer", "CONFIG": {"capacity": 1000}}}
    CELERY_BROKER_URL = f"sqla+sqlite:///{NITKA_DATA / 'queue.sqlite3'}"
CELERY_TASK_IGNORE_RESULT = True
# Threads will do, as each only follows a planner's own process.
CELERY_WORKER_POOL = "threads"
CELERY_WORKER_CONCURRENCY = 4
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["studio.api.authentication.SessionAuthentication"],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_RENDERER_CLASSES": ["studio.api.json.Renderer"],
    "DEFAULT_PARSER_CLASSES": ["studio.api.json.Parser"],
    "DEFAULT_SCHEMA_CLASS": "studio.api.schema.AutoSchema",
    "EXCEPTION_HANDLER": "studio.api.errors.handle",
    "URL_FORMAT_OVERRIDE": None,
    "TEST_REQUEST_DEFAULT_FORMAT": "json",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Nitka",
    "DESCRIPTION": "Railway timetables. Other systems read the `published` routes, with a project's token.",
    "VERSION": "1",
    "OAS_VERSION": "3.1.0",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "SERVE_INCLUDE_SCHEMA": False,
    "COMPONENT_SPLIT_REQUEST": True,
    "POSTPROCESSING_HOOKS": ["studio.api.schema.add_struct_components"],
}

LOGGING = log_settings(
    os.environ.get("NITKA_LOG_FORMAT") or "plain", os.environ.get("NITKA_LOG_LEVEL") or "warning"
)
