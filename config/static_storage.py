"""Gives the addresses of the static files' hashed copies."""

from functools import cache

from whitenoise.storage import CompressedManifestStaticFilesStorage


class Storage(CompressedManifestStaticFilesStorage):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__()
        # Every page asks for seven, and the files change only before the server starts.
        self.url = cache(super().url)
