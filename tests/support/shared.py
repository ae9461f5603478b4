"""Reference data that lives beside the checkout, under other people's licences."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
SHARED = Path(os.environ.get("HARVESTER_SHARED", ROOT.parent / "shared"))
CORPUS = SHARED / "corpus"
STANDARDS = SHARED / "standards"

needs_shared = pytest.mark.skipif(
    not CORPUS.is_dir(), reason=f"the reference data is not in {SHARED}"
)
