from rest_framework import authentication
from rest_framework.request import Request


class SessionAuthentication(authentication.SessionAuthentication):
    def authenticate_header(self, request: Request) -> str:
        """Makes "not signed in" a 401, so that a client can tell it from "not allowed"."""
        return "Session"
