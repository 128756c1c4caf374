"""The official J-Quants client, held to a plan's rate limit. Importing this needs the `jquants` extra."""

import os
import time
from collections.abc import Callable
from typing import Any

import requests
from jquantsapi import ClientV2

from haito.errors import UserError

KEY_VARIABLE = "JQUANTS_API_KEY"
URL_VARIABLE = "HAITO_JQUANTS_URL"
# A 429 carries no Retry-After, and heavy excess is blocked for about five minutes.
WAITS_WHEN_LIMITED = (60, 120, 300)
WAITS_WHEN_FAILING = (2, 10, 60)


class PacedSession(requests.Session):
    """Spaces out the requests that count towards the limit, and waits before it repeats one that failed."""

    def __init__(self, key: str, requests_per_minute: int, say: Callable[[str], None]) -> None:
        super().__init__()
        self._key = key
        self._interval = 1.05 * 60 / requests_per_minute
        self._next_request = 0.0
        self._say = say

    def get(self, url: str | bytes, *args: Any, **kwargs: Any) -> requests.Response:
        limited, failing = iter(WAITS_WHEN_LIMITED), iter(WAITS_WHEN_FAILING)
        is_api_call = "x-api-key" in kwargs.get("headers", {})  # a bulk file's signed address is outside the limit
        while True:
            if is_api_call:
                time.sleep(max(0.0, self._next_request - time.monotonic()))
                self._next_request = time.monotonic() + self._interval
            try:
                # Not streamed, so that a connection lost half-way is tried again here too.
                response = super().get(url, *args, **{**kwargs, "stream": False})
            except requests.RequestException as error:  # its text may hold a signed address
                problem, wait = f"J-Quants could not be reached ({type(error).__name__})", next(failing, None)
            else:
                if response.ok and (not is_api_call or response.content.lstrip().startswith(b"{")):
                    return response
                problem = "The answer was not J-Quants' JSON" if response.ok else self._describe(response)
                if 400 <= response.status_code < 500 and response.status_code != 429:
                    raise UserError(f"{problem}. Check {KEY_VARIABLE}, --plan, and that your plan covers the dates.")
                wait = next(limited if response.status_code == 429 else failing, None)
            if wait is None:
                raise UserError(f"{problem}. What was downloaded is kept: run the same command again to resume.")
            self._say(f"{problem}; trying again in {wait} s")
            time.sleep(wait)

    def _describe(self, response: requests.Response) -> str:
        try:
            message = str(response.json()["message"])
        except (ValueError, KeyError, TypeError):
            message = response.reason
        return f"J-Quants answered {response.status_code}: {message.replace(self._key, '***').rstrip('.')}"


class Client(ClientV2):  # type: ignore[misc]
    """Gives rows as they came. The client's own getters drop or demand columns, and its bulk list reads one page."""

    _api_key: str

    def __init__(self, requests_per_minute: int, say: Callable[[str], None]) -> None:
        try:
            super().__init__(api_key=os.environ.get(KEY_VARIABLE, "").strip() or None)
            key = self._api_key = str(self._api_key).strip()
        except ValueError:  # no key, or a key file that is not TOML, whose text must not be shown
            key = ""
        if not (key and key.isascii() and key.isprintable()):
            raise UserError(
                f"Set {KEY_VARIABLE} to the API key from your J-Quants dashboard. Or leave it unset, and put "
                'api_key = "..." under [jquants-api-client] in ~/.jquants-api/jquants-api.toml.'
            )
        self.JQUANTS_API_BASE = os.environ.get(URL_VARIABLE, ClientV2.JQUANTS_API_BASE).rstrip("/")
        self._session = PacedSession(key, requests_per_minute, say)

    def rows(self, path: str, parameters: dict[str, str]) -> list[dict[str, Any]]:
        """Every page of one request."""
        return list(self._get_paginated(path, params=parameters))
