"""Dataclasses to and from tables. A field's name is its key, and its type says how to read it."""

from dataclasses import MISSING, Field, fields, is_dataclass
from functools import cache
from types import UnionType
from typing import Any, ClassVar, Literal, TypeVar, Union, cast, get_args, get_origin, get_type_hints

from ...physics.errors import InputError
from .tables import Table, as_flag, as_number, as_text, as_whole

T = TypeVar("T")

# Marks a field that is worked out, and so is neither read nor written.
DERIVED = {"derived": True}
_SCALARS = {str: as_text, float: as_number, int: as_whole, bool: as_flag}
_hints = cache(get_type_hints)


class Tagged:
    """A family of dataclasses. In a file, the key `tag` holds the `kind` of the member that is meant."""

    tag: ClassVar[str]
    kind: ClassVar[str]

    @classmethod
    def members(cls) -> dict[str, type]:
        found: dict[str, type] = {cls.kind: cls} if "kind" in vars(cls) else {}
        for child in cls.__subclasses__():
            found |= child.members()
        return found


def read(shape: type[T], table: Table, **given: Any) -> T:
    """The dataclass `shape`, read from `table`. `given` fills the fields that the table does not hold."""
    chosen: Any = shape
    tags = []
    if issubclass(shape, Tagged):
        chosen = shape.members()[table.choice(shape.tag, shape.members())]
        tags = [shape.tag]
    wanted = [field for field in _stored_fields(chosen) if field.name not in given]
    table.allow(*tags, *(field.name for field in wanted))
    values = {
        field.name: _read_value(_hints(chosen)[field.name], table, field.name)
        for field in wanted
        if field.name in table or _default(field) is MISSING
    }
    try:
        return cast(T, chosen(**values, **given))
    except InputError as error:
        raise table.error(str(error)) from None


def plain(value: Any) -> Any:
    """`value` as the plain data of a file, which can be read back. Defaults are left out."""
    if is_dataclass(value):
        tag: dict[str, Any] = {value.tag: value.kind} if isinstance(value, Tagged) else {}
        settings = ((field, getattr(value, field.name)) for field in _stored_fields(value))
        return tag | {field.name: plain(setting) for field, setting in settings if setting != _default(field)}
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, tuple | list):
        return [plain(item) for item in value]
    return value


def _stored_fields(shape: Any) -> list[Field[Any]]:
    return [field for field in fields(shape) if field.metadata != DERIVED]


def _default(field: Field[Any]) -> Any:
    return field.default if field.default_factory is MISSING else field.default_factory()


def _read_value(hint: Any, table: Table, key: str) -> Any:
    origin, arguments = get_origin(hint), get_args(hint)
    if origin in (UnionType, Union):
        tables = [one for one in arguments if get_origin(one) is dict and isinstance(table.raw(key), dict)]
        return _read_value((tables or arguments)[0], table, key)
    if origin is Literal:
        return table.choice(key, arguments)
    if hint in _SCALARS:
        return table.get(key, _SCALARS[hint])
    raw = table.get(key, lambda value: value)
    if origin is tuple:
        if arguments[0] in _SCALARS:
            return table.each(key, _SCALARS[arguments[0]])
        if arguments[0] is Any:
            return table.each(key, lambda value: value)
        return tuple(_read_table(arguments[0], child) for child in table.tables(key))
    return raw if hint is Any else _read_table(hint, table.table(key))


def _read_table(hint: Any, table: Table) -> Any:
    if get_origin(hint) is not dict:
        return read(hint, table)
    item = get_args(hint)[1]
    if item is Any:
        return dict(table.data)
    # These keys are the user's own names, so they keep their case.
    return {
        name: _read_value(item, Table({"value": value}, table.source, f"{table.place}.{name}"), "value")
        for name, value in table.data.items()
    }
