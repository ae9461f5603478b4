"""Bounds on harvested input, each well above real use. Past one, only that input is refused."""

MAX_FILE_BYTES = 2_000_000
MAX_NESTING = 64
# Counted with YAML aliases expanded, which is what stops a "billion laughs" file.
MAX_VALUES_PER_FILE = 200_000
MAX_FILES_PER_REPOSITORY = 20_000
MAX_BYTES_PER_REPOSITORY = 200_000_000
# Wanted or not. A few small git trees can describe a billion paths.
MAX_PATHS_PER_REPOSITORY = 1_000_000
MAX_ENTRIES_PER_REPOSITORY = 10_000
# Also counted with aliases expanded: one long text can be repeated by many short aliases.
MAX_CHARACTERS_PER_FILE = 4_000_000
MAX_PROBLEMS_PER_FILE = 200
