"""Finds a session's guest. Sessions store this class's path, so it must never move."""

from typing import Any

from django.contrib.auth.backends import BaseBackend

from wizard.accounts import plain_sql
from wizard.accounts.models import User


class GuestBackend(BaseBackend):
    """It checks no password and grants no permission."""

    def get_user(self, user_id: Any) -> User | None:
        return next(iter(plain_sql.read(User, "WHERE id = %s AND is_active", [user_id])), None)
