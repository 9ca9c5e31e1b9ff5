"""Reads and writes for every page. The ORM takes longer to build a query than it takes to run."""

from collections.abc import Sequence
from functools import cache
from typing import Any, TypeVar

from django.db import connections, models
from django.db.utils import DEFAULT_DB_ALIAS

Model = TypeVar("Model", bound=models.Model)


def read(model: type[Model], clauses: str, values: Sequence[Any]) -> list[Model]:
    """`clauses` follow the table's name. They are constant text, with `%s` for each value."""
    connection, meta = connections[DEFAULT_DB_ALIAS], model._meta
    with connection.cursor() as cursor:
        cursor.execute(f"{_select(model)} {clauses}", values)
        rows = [list(row) for row in cursor.fetchall()]
    for place, field in enumerate(meta.concrete_fields):
        column = field.cached_col
        converters = connection.ops.get_db_converters(column) + column.get_db_converters(connection)
        for convert in converters:
            for row in rows:
                row[place] = convert(row[place], column, connection)
    names = [field.attname for field in meta.concrete_fields]
    return [model.from_db(DEFAULT_DB_ALIAS, names, row) for row in rows]


@cache
def _select(model: type[models.Model]) -> str:
    columns = ", ".join(f'"{field.column}"' for field in model._meta.concrete_fields)
    return f'SELECT {columns} FROM "{model._meta.db_table}"'  # noqa: S608


def write(row: models.Model, *names: str) -> None:
    """As `row.save(update_fields=names)`, but it sends no signals."""
    connection, meta = connections[DEFAULT_DB_ALIAS], row._meta
    fields = [field for field in meta.concrete_fields if field.name in names]
    values = [field.get_db_prep_save(field.pre_save(row, False), connection) for field in fields]
    changes = ", ".join(f'"{field.column}" = %s' for field in fields)
    query = f'UPDATE "{meta.db_table}" SET {changes} WHERE "{meta.pk.column}" = %s'  # noqa: S608
    with connection.cursor() as cursor:
        cursor.execute(query, [*values, row.pk])
        written = cursor.rowcount
    if not written:
        row.save(update_fields=names)  # The row is gone, and Django has the error for that.
