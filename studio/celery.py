"""The Celery application: `celery -A studio.celery worker`."""

import os

from celery import Celery
from kombu.transport import sqlalchemy as sql_transport

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "studio.settings")

# Set on the class: given as a transport option, it is passed on to SQLAlchemy, which refuses it.
sql_transport.Transport.polling_interval = 0.25

app = Celery("nitka")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
