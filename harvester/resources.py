"""Where the templates, the site's assets and the JSON Schemas are."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
# A wheel carries these folders inside the package; a checkout has them beside it.
_HOME = _PACKAGE if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent

TEMPLATES = _HOME / "templates"
ASSETS = _HOME / "site"
SCHEMAS = _HOME / "schemas"
