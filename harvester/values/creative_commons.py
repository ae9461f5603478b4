"""Creative Commons licences, which are made of conditions, a version and perhaps a country.

SPDX lists only a few of the national versions, and Reeco has a code for nearly three hundred.
"""

import re
from dataclasses import dataclass

_COUNTRIES = dict(
    pair.split(":")
    for pair in re.findall(
        r"\S+",
        "armenia:am australia:au austria:at azerbaijan:az brazil:br chile:cl china:cn costarica:cr "
        "croatia:hr czechia:cz ecuador:ec egypt:eg estonia:ee france:fr georgia:ge germany:de "
        "greece:gr guatemala:gt ireland:ie italy:it japan:jp koreasouth:kr luxembourg:lu "
        "netherlands:nl newzealand:nz norway:no philippines:ph poland:pl portugal:pt romania:ro "
        "singapore:sg southafrica:za spain:es thailand:th uganda:ug unitedstatesofamerica:us "
        "unitedstates:us venezuela:ve vietnam:vn igo:igo uk:uk",
    )
)
_NAME = re.compile(
    r"(?:creativecommons|cc){0,2}(?:by|attribution)(?P<nc>nc|noncommercial)?"
    r"(?:(?P<sa>sa|sharealike)|(?P<nd>nd|noderiv(?:ative)?s|noderivativeworks))?"
    r"(?:v|version)?(?P<version>[1-4][015]?)?(?:international|unported|generic)?(?P<place>[a-z]*)"
)
_ADDRESS = re.compile(
    r"https?://(?:www\.)?creativecommons\.org/licenses/(by(?:-nc|-sa|-nd){0,2})"
    r"(?:/(\d\.\d)(?:/([a-z]{2,3})(?![a-z]))?)?(?:[/?#].*)?",
    re.IGNORECASE,
)
_VERSIONS = ("1.0", "2.0", "2.1", "2.5", "3.0", "4.0")


@dataclass(frozen=True, slots=True)
class Deed:
    conditions: str  # by-nc-sa
    version: str = ""
    country: str = ""

    @property
    def code(self) -> str:
        """What SPDX calls it, if SPDX lists it."""
        return "-".join(filter(None, ("CC", self.conditions, self.version, self.country))).upper()

    @property
    def name(self) -> str:
        return " ".join(filter(None, ("CC", self.conditions, self.version, self.country))).upper()

    @property
    def url(self) -> str:
        path = "/".join(filter(None, (self.conditions, self.version, self.country)))
        return f"https://creativecommons.org/licenses/{path}/" if self.version else ""


def find_deed(text: str) -> Deed | None:
    """From an address, or from a name such as `CC-BY_v4` or `AttributionNoncommercial30Chile`."""
    if address := _ADDRESS.fullmatch(text):
        conditions = address[1].lower().replace("nd-nc", "nc-nd")
        return Deed(conditions, address[2] or "", (address[3] or "").lower())
    letters = re.sub(r"[^a-z0-9]", "", re.sub(r"\(cc[^()]*+\)", "", text.lower()))
    found = _NAME.fullmatch(re.sub(r"(?:public)?licen[cs]e|^the", "", letters))
    if not found or letters in ("by", "attribution"):
        return None
    digits, place = found["version"] or "", found["place"]
    version = f"{digits[0]}.{digits[1:] or 0}" if digits else ""
    country = _COUNTRIES.get(place) or (place if place in _COUNTRIES.values() else "")
    if (place and not (country and version)) or version not in ("", *_VERSIONS):
        return None
    conditions = ["by", *(name for name in ("nc", "sa", "nd") if found[name])]
    return Deed("-".join(conditions), version, country)
