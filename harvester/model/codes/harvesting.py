"""Problems met while fetching repositories."""

from harvester.model.problems import Code, Severity

FILE_NOT_FETCHED = Code(
    "file-not-fetched",
    Severity.ERROR,
    "A file is larger than the limit, cannot be opened or has an impossible path, so it was "
    "not read. The repository's other files were.",
)
LFS_POINTER = Code(
    "lfs-pointer",
    Severity.WARNING,
    "A file is kept in Git LFS, so the repository holds only a pointer to its content.",
)
LINK_NOT_FOLLOWED = Code(
    "link-not-followed",
    Severity.NOTE,
    "Symbolic links and submodules are never followed, because they can lead anywhere.",
)
REPOSITORY_TOO_LARGE = Code(
    "repository-too-large",
    Severity.ERROR,
    "A repository has more files or bytes to read than the limits allow, and was left out.",
)
REPOSITORY_NOT_FETCHED = Code(
    "repository-not-fetched",
    Severity.ERROR,
    "A repository could not be fetched and the store has no copy. The next run tries again.",
)
REPOSITORY_BLOCKED = Code(
    "repository-blocked",
    Severity.ERROR,
    "The host has blocked or disabled a repository, so its files were removed.",
)
REPOSITORY_NOT_FOUND = Code(
    "repository-not-found",
    Severity.ERROR,
    "A repository named in the configuration is misspelt, deleted or private. "
    "This is shown to the curator and never published.",
)
REPOSITORY_MOVED = Code(
    "repository-moved",
    Severity.NOTE,
    "A repository named in the configuration was renamed or transferred, and was followed.",
)
REPOSITORY_REPEATED = Code(
    "repository-repeated",
    Severity.WARNING,
    "Sources name one repository at different refs or in different places. One was read.",
)
UNKNOWN_REF = Code(
    "unknown-ref",
    Severity.ERROR,
    "The branch, tag or commit that a source names is not in the repository.",
)
STALE_REPOSITORY = Code(
    "stale-repository",
    Severity.WARNING,
    "A repository could not be brought up to date, so the store's copy was used.",
)
BAD_LIST_LINE = Code(
    "bad-list-line",
    Severity.ERROR,
    "A line of a `list:` file does not name a repository. The other lines were used.",
)
