"""Draws the rows and cards of options with Jinja.

A farm has hundreds, and Django's own templates would spend a quarter of the page's time on them.
"""

from functools import cache

from django import template
from django.conf import settings
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from jinja2 import Environment, FileSystemLoader

register = template.Library()


@cache
def _environment() -> Environment:
    loader = FileSystemLoader(settings.ASSETS_DIR / "templates" / "reports")
    return Environment(loader=loader, autoescape=True, auto_reload=settings.DEBUG)


@register.simple_tag(takes_context=True)
def option_rows(context: template.Context) -> SafeString:
    return _render("_option_rows.jinja", context)


@register.simple_tag(takes_context=True)
def option_cards(context: template.Context) -> SafeString:
    return _render(
        "_option_cards.jinja",
        context,
        what_to_do=_("What to do"),
        why_it_works=_("Why it works"),
        watch_for=_("Watch for"),
        in_your_country=_("In your country"),
        how_sure=_("How sure"),
        cost=_("Cost"),
        own_figures=_("Give your own figures"),
        try_this=_("Try this"),
        see_working=_("See the working"),
    )


def _render(name: str, context: template.Context, **labels: str) -> SafeString:
    return SafeString(_environment().get_template(name).render(context.flatten(), **labels))
