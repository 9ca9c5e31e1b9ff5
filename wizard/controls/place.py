"""Controls for where the farm is."""

from dataclasses import dataclass
from typing import Any

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from calculators.inputs import words
from calculators.inputs.numbers import UnreadableError
from wizard import wording
from wizard.controls.base import Context, Control, Data, InvalidError
from wizard.controls.choices import Select, alphabetical, options_html
from wizard.entries import Stored


@dataclass(frozen=True)
class Country(Select):
    def labels(self, context: Context) -> dict[str, str]:
        key = ("countries in", get_language())
        return dict(context.factors.keep(key, lambda: alphabetical(Select.labels(self, context))))


@dataclass(frozen=True)
class Climate(Select):
    """The map's answer is put to the farmer first, in plain words, to confirm or correct."""

    def labels(self, context: Context) -> dict[str, str]:
        explained = self.question.explained
        return {
            key: wording.labelled(label, _(explained[key]))
            for key, label in super().labels(context).items()
        }

    def blank_label(self, context: Context) -> str:
        if default := self.default_text(context):
            return _("%(climate)s (from the map)") % {"climate": default}
        return _("Take it from the map")

    def view(self, data: Data, context: Context) -> dict[str, Any]:
        view = super().view(data, context)
        if mapped := context.defaults.value("climate"):
            view["hint"] = _(
                "The map says: %(climate)s. %(explained)s. Change it if that is not so on your "
                "land."
            ) % {
                "climate": wording.in_sentence(self.default_text(context)),
                "explained": _(self.question.explained[str(mapped)]),
            }
        return view


@dataclass(frozen=True)
class Province(Select):
    """A list once the country is known. Before that, as without JavaScript, a box to type in."""

    def read(self, data: Data, context: Context) -> Stored:
        name, country = self.typed(data), data.get("country", "")
        if not name or not country:
            return {self.column: None}
        try:
            return {
                self.column: words.match_province(name, country, context.factors).partition(":")[2]
            }
        except UnreadableError:
            raise InvalidError(
                _(
                    "“%(name)s” is not on our list for this country. Choose the nearest, or “Not "
                    "sure”."
                )
                % {"name": name}
            ) from None

    def describe(self, context: Context) -> str:
        return str(context.answers.get(self.column) or "")

    def view(self, data: Data, context: Context) -> dict[str, Any]:
        view = Control.view(self, data, context)
        if not data.get("country"):
            return view | {"template": "text", "optional": True}
        names = words.provinces_of(data["country"], context.factors)
        same = [name for name in names if words.fold(name) == words.fold(view["value"])]
        selected = view["value"] if view["value"] in names else "".join(same[:1])
        retired = self.question.retired(context.factors)
        offered = [n for n in names if n == selected or f"{data['country']}:{n}" not in retired]
        labels = {"": _("Not sure"), **{name: name for name in offered}}
        return view | {"options": options_html(labels, selected), "refreshes": "#control-climate"}
