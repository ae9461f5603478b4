"""A stray dash makes a term the last item of the list above it. This puts it back."""

import re

from harvester.model.codes import reading as codes
from harvester.values.fields import fold
from harvester.values.report import Report
from harvester.values.shapes import is_empty
from harvester.values.text import quoted
from harvester.values.tree import Mapping, Node, Scalar, Sequence

Pair = tuple[Scalar, Node]

_NEVER_ITEMS = frozenset({"funder", "rocrate", "credits"})
_LISTS = frozenset(
    {"bibliography", "relatedcomponent", "relatedcomponents", "haspart", "workpackage", "pilot"}
    | {"project", "funder", "licence", "license", "contributors", "credits", "keywords"}
)
_UNSPACED_FLAG = re.compile(r"(ro[-_ ]?crate):(\w+)", re.IGNORECASE)


def lift_misplaced_terms(annotation: Mapping, report: Report) -> Mapping:
    pairs: list[Pair] = []
    for key, value in annotation.pairs:
        lifted: list[Pair] = []
        pairs.append((key, _without(value, lifted) if fold(key.text) in _LISTS else value))
        for term, _ in lifted:
            message = f"{quoted(term.text)} is an item under {quoted(key.text)}. "
            message += "It was read as a term of its own."
            remedy = "Remove the dash and any spaces before it."
            report.add(codes.MISPLACED_TERM, term.line, message, remedy)
        pairs += lifted
    return Mapping(pairs, annotation.line)


def _without(node: Node, lifted: list[Pair]) -> Node:
    if isinstance(node, Mapping):
        return Mapping([(key, _without(value, lifted)) for key, value in node.pairs], node.line)
    if isinstance(node, Scalar):
        return node
    kept = []
    for item in node.items:
        if pairs := _as_terms(item):
            lifted += pairs
        else:
            kept.append(_without(item, lifted))
    return Sequence(kept, node.line)


def _as_terms(item: Node) -> list[Pair]:
    if isinstance(item, Scalar) and (flag := _UNSPACED_FLAG.fullmatch(item.text)):
        return [(Scalar(flag[1], item.line), Scalar(flag[2], item.line))]
    if not (isinstance(item, Mapping) and item.pairs):
        return []
    (key, value), *rest = item.pairs
    if fold(key.text) not in _NEVER_ITEMS:
        return []
    if not rest:
        return item.pairs
    # A funder's details, lined up with the term instead of indented below it.
    return [(key, Mapping(rest, item.line))] if is_empty(value) else []
