"""Facts that only one vocabulary asks for."""

from dataclasses import dataclass


@dataclass(slots=True)
class Service:
    """An SKG-IF Service."""


@dataclass(slots=True)
class DataService:
    """A DataLad (DCAT) DataService."""


@dataclass(slots=True)
class Quality:
    """EVERSE's description of research software."""


@dataclass(slots=True)
class Guideline:
    """An EOSC Interoperability Guideline."""
