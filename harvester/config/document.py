"""The configuration file as plain values, each with its line."""

import re
from dataclasses import dataclass, field
from typing import Any

from harvester.model.problems import Problem, Severity
from harvester.model.repository import Repository
from harvester.values.report import Report
from harvester.values.text import decode
from harvester.values.tree import Mapping, Node, Scalar, Sequence
from harvester.values.yaml_tree import parse_yaml

Location = tuple[str | int, ...]

_NULLS = frozenset({"", "~", "null", "Null", "NULL"})
_VALUE_TAKEN_FOR_COMMENT = re.compile(r":\s+(#\w+)\s*(?:#|$)")


@dataclass(frozen=True, slots=True)
class Fault:
    line: int
    cause: str
    remedy: str


@dataclass(slots=True)
class Document:
    """Every scalar stays a string, so that `ref: 1.10` and `title: no` mean what they say."""

    values: dict[str, Any] = field(default_factory=dict)
    lines: dict[Location, int] = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    unreadable: bool = False

    def line(self, location: Location) -> int:
        """The line of the value, or of the nearest one that encloses it."""
        while location and location not in self.lines:
            location = location[:-1]
        return self.lines.get(location, 1)


def read_document(content: bytes, path: str) -> Document:
    report = Report(Repository("", ""), path)
    text = decode(content, report)
    roots = [root for root in parse_yaml(text, report) if not _is_null(root)] if text else []
    errors = [problem for problem in report.problems if problem.severity is Severity.ERROR]
    faults = [Fault(error.origin.line or 1, error.message, error.remedy) for error in errors]
    document = Document(faults=faults, unreadable=bool(errors))
    document.warnings = [p for p in report.problems if p.severity is Severity.WARNING]
    for root in roots[1:]:
        faults.append(Fault(root.line, "A second document begins.", "Remove the `---` above it."))
    if roots and isinstance(roots[0], Mapping):
        document.values = _Flattener(document, (text or "").split("\n")).mapping(roots[0], ())
    elif roots:
        remedy = "Write `name: value` lines, beginning with `sources:`."
        faults.append(Fault(roots[0].line, "This is not a set of settings.", remedy))
        document.unreadable = True
    return document


def _is_null(node: Node) -> bool:
    return isinstance(node, Scalar) and node.plain and node.text in _NULLS


@dataclass(slots=True)
class _Flattener:
    document: Document
    source: list[str]

    def value(self, node: Node, location: Location) -> object:
        if isinstance(node, Mapping):
            return self.mapping(node, location)
        if isinstance(node, Sequence):
            items = [item for item in node.items if not _is_null(item)]
            self.document.lines |= {(*location, n): item.line for n, item in enumerate(items)}
            return [self.value(item, (*location, n)) for n, item in enumerate(items)]
        return node.text.strip()

    def mapping(self, node: Mapping, location: Location) -> dict[str, Any]:
        values: dict[str, Any] = {}
        for key, value in node.pairs:
            inner = (*location, key.text)
            if key.text in values:
                cause = f"`{key.text}` is already set on line {self.document.lines[inner]}."
                self._fault(key, cause, "Keep one, or begin a new list item with `- `.")
            elif not _is_null(value):
                self.document.lines[inner] = key.line
                values[key.text] = self.value(value, inner)
            elif lost := _VALUE_TAKEN_FOR_COMMENT.search(self.source[key.line - 1]):
                cause = f"`{key.text}` has no value, because `#` begins a comment."
                self._fault(key, cause, f'Put it in quotes: "{lost[1]}".')
        return values

    def _fault(self, key: Scalar, cause: str, remedy: str) -> None:
        self.document.faults.append(Fault(key.line, cause, remedy))
