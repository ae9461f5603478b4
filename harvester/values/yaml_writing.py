"""Plain data as YAML."""

import re
from typing import TYPE_CHECKING

import yaml

if TYPE_CHECKING:
    from yaml import SafeDumper
else:
    SafeDumper = getattr(yaml, "CSafeDumper", yaml.SafeDumper)

# What YAML 1.2 takes for a number or YAML 1.1 for a flag, and PyYAML would leave unquoted.
_TYPED_ELSEWHERE = re.compile(r"[-+]?[\d.]+(?:[eE][-+]?\d+)?|0o[0-7]+|[yYnN]")


class _Dumper(SafeDumper):
    def ignore_aliases(self, data: object) -> bool:
        return True


def _represent_text(dumper: _Dumper, text: str) -> yaml.ScalarNode:
    style = "|" if "\n" in text else "'" if _TYPED_ELSEWHERE.fullmatch(text) else None
    # The C library takes only a true `str`, and only what UTF-8 can hold.
    plain = text.encode(errors="replace").decode()
    return dumper.represent_scalar("tag:yaml.org,2002:str", plain, style)


_Dumper.add_representer(str, _represent_text)
_Dumper.add_multi_representer(str, _represent_text)


def dump_yaml(value: object) -> str:
    """Block style, in the order given, with every string still a string to any YAML reader."""
    return yaml.dump(value, Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=10**6)
