"""Answers HTTP on a fixed set of threads.

Django's own ASGI handler starts a thread and a database connection for each request, and crosses to that
thread and back for most middleware. All our views are synchronous, so that only costs; and under load its
threads grow without limit and starve each other.
"""

import asyncio
from concurrent.futures import ThreadPoolExecutor
from typing import IO, Any

from asgiref.sync import sync_to_async
from django.conf import settings
from django.core import signals
from django.core.exceptions import RequestAborted
from django.core.handlers.asgi import ASGIHandler
from django.http import HttpResponse, HttpResponseBase

# Python runs one thread at a time, and threads that share it take twice as long as they do in turn. So a
# request has the process to itself, unless it is slow.
_SECONDS_ALONE = 0.05


class PooledHandler(ASGIHandler):
    def __init__(self) -> None:
        self.load_middleware(is_async=False)
        threads = ThreadPoolExecutor(settings.NITKA_THREADS, "http")
        self._turn = asyncio.Lock()
        self._answer_on_a_thread = sync_to_async(self._answer, thread_sensitive=False, executor=threads)

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        try:
            body = await self.read_body(receive)
        except RequestAborted:
            return
        with body:
            async with self._turn:
                answering = asyncio.ensure_future(self._answer_on_a_thread(scope, body))
                await asyncio.wait([answering], timeout=_SECONDS_ALONE)
            response = await answering
        await self.send_response(response, send)

    def _answer(self, scope: Any, body: IO[bytes]) -> HttpResponseBase:
        signals.request_started.send(type(self), scope=scope)
        request, refusal = self.create_request(scope, body)
        response: Any = self.get_response(request) if request else refusal
        try:
            return _read_out(response) if response.streaming else response
        finally:
            response.close()  # Gives back this thread's database connection, so it must happen here.


def _read_out(response: Any) -> HttpResponse:
    whole = HttpResponse(b"".join(response), status=response.status_code)
    whole.headers, whole.cookies = response.headers, response.cookies
    return whole
