"""Draws the rows and cards of options with Jinja.

A farm has hundreds, and Django's own templates would spend a quarter of the page's time on them.
"""

from django import template
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from wizard.jinja import template_named

register = template.Library()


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
    return SafeString(template_named(f"reports/{name}").render(context.flatten(), **labels))
