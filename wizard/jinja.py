"""Jinja, for the parts that a page repeats. Django's templates take several times as long."""

from functools import cache

from django.conf import settings
from django.utils.translation import gettext
from jinja2 import Environment, FileSystemLoader, Template


def template_named(name: str) -> Template:
    return _environment().get_template(name)


@cache
def _environment() -> Environment:
    loader = FileSystemLoader(settings.ASSETS_DIR / "templates")
    environment = Environment(loader=loader, autoescape=True, auto_reload=settings.DEBUG)
    environment.globals["_"] = gettext
    return environment
