"""Serializer fields for the objects of `timetables` and `solvers`, which describe themselves."""

import copy
from typing import Any, Self

import msgspec
from rest_framework import serializers

from timetables import codec
from timetables.changes import Change, read_changes


class StructField(serializers.Field[Any, Any, Any, Any]):
    """A value of the given msgspec type, such as `list[ConflictView]`."""

    def __init__(self, type: Any, **options: Any) -> None:
        self.type = type
        super().__init__(**options)

    def __deepcopy__(self, memo: dict[Any, Any]) -> Self:
        # Serializers copy their fields deeply, which a type with constraints does not allow.
        return copy.copy(self)

    def to_representation(self, value: Any) -> Any:
        return value

    def to_internal_value(self, data: Any) -> Any:
        try:
            return codec.from_builtins(data, self.type)
        except msgspec.ValidationError as error:
            raise serializers.ValidationError(str(error)) from error


class ChangesField(StructField):
    def __init__(self, **options: Any) -> None:
        super().__init__(list[Change], **options)

    def to_internal_value(self, data: Any) -> list[Change]:
        return read_changes(data)


class IdField(serializers.IntegerField):
    """A whole number that any database can look up."""

    def __init__(self, **options: Any) -> None:
        super().__init__(min_value=0, max_value=2**53, **options)


def parsed(serializer: type[serializers.Serializer[Any]], data: Any, **options: Any) -> dict[str, Any]:
    """The valid input, or a 400 that names each wrong field."""
    reader = serializer(data=data, **options)
    reader.is_valid(raise_exception=True)
    return dict(reader.validated_data)
