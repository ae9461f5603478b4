"""YAML and JSON as one kind of tree, which keeps lines, repeated keys and values as typed."""

from dataclasses import dataclass
from typing import TypeAlias


@dataclass(slots=True)
class Scalar:
    """`plain` is false for a quoted string, so `"null"` and `null` can be told apart."""

    text: str
    line: int
    plain: bool = True


@dataclass(slots=True)
class Sequence:
    items: list["Node"]
    line: int


@dataclass(slots=True)
class Mapping:
    pairs: list[tuple[Scalar, "Node"]]
    line: int


Node: TypeAlias = Scalar | Sequence | Mapping
