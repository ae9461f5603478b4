"""Who may ask, and how much: tokens, apps and hourly budgets."""

import re
import time
from dataclasses import dataclass

import jwt

from tests.support.github.messages import json_response, refusal
from tests.support.github.repositories import timestamp

HOUR = 3600


@dataclass
class Budget:
    limit: int
    used: int = 0
    reset: int = 0

    def is_spent(self, now):
        if now >= self.reset:
            self.used, self.reset = 0, int(now) + HOUR
        return self.used >= self.limit

    def headers(self, resource):
        values = {
            "limit": self.limit,
            "remaining": max(self.limit - self.used, 0),
            "used": self.used,
            "reset": self.reset,
            "resource": resource,
        }
        return {f"x-ratelimit-{name}": value for name, value in values.items()}


@dataclass
class App:
    id: str
    public_key: bytes
    installation: int = 7
    token_seconds: int = HOUR

    def answer(self, request, tokens):
        """Adds any token that it issues to `tokens`."""
        try:
            jwt.decode(request.token, self.public_key, ["RS256"], issuer=self.id)
        except jwt.InvalidTokenError:
            return refusal(401, "A JSON web token could not be decoded")
        if request.path == "/app/installations":
            return json_response([{"id": self.installation, "suspended_at": None}])
        if not re.fullmatch(f"/app/installations/{self.installation}/access_tokens", request.path):
            return refusal(404, "Not Found")
        tokens.add(token := f"stand-in-installation-{len(tokens)}")
        expiry = timestamp(time.time() + self.token_seconds)
        return json_response({"token": token, "expires_at": expiry}, 201)
