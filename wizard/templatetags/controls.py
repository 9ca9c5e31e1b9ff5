"""Draws the controls of a page of questions."""

from typing import Any

from django import template
from django.utils.safestring import SafeString

from wizard.jinja import template_named

register = template.Library()


@register.simple_tag(takes_context=True)
def controls(context: template.Context, views: list[dict[str, Any]]) -> SafeString:
    macros: Any = template_named("wizard/_controls.jinja").module
    page = {"path": context["request"].path, "focus": context.get("focus")}
    return SafeString(macros.controls(views, page))
