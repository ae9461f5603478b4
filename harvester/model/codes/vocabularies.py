"""Problems particular to SKG-IF, DataLad, EVERSE and EOSC."""

from harvester.model.problems import Code, Severity

UNLISTED_VALUE = Code(
    "unlisted-value",
    Severity.WARNING,
    "A value is not in the list that its vocabulary gives for the term. The page shows it as "
    "typed, and the message says whether the export can hold it.",
)
UNEXPORTED_VALUE = Code(
    "unexported-value",
    Severity.NOTE,
    "A value was read, but the vocabulary's own schema has no room for it, as with a second "
    "life-cycle status. The export leaves it out.",
)
INCOMPLETE_VALUE = Code(
    "incomplete-value",
    Severity.WARNING,
    "A value lacks a part without which it means nothing, as with an attribution that names no "
    "agent. It is left out.",
)
UNKNOWN_PART = Code(
    "unknown-part",
    Severity.WARNING,
    "A structured value, such as an organisation or a parameter, has a part that its vocabulary "
    "does not define. The rest of the value is read.",
)
TERM_OF_OTHER_TYPE = Code(
    "term-of-other-type",
    Severity.NOTE,
    "An annotation uses a term for services, software or guidelines on an entry of another type. "
    "It is kept and shown as written.",
)
RETIRED_TERM = Code(
    "retired-term",
    Severity.WARNING,
    "The vocabulary has replaced the term by others that say more. It is read, and exported under "
    "the nearest of them.",
)
UNDECLARED_PARAMETER = Code(
    "undeclared-parameter",
    Severity.NOTE,
    "A download template has a placeholder that no parameter describes.",
)
MISSING_PROFILE_TERM = Code(
    "missing-profile-term",
    Severity.WARNING,
    "An SKG-IF, DataLad, EVERSE or EOSC file lacks a term that its vocabulary requires. The entry "
    "is catalogued, but its export may be withheld.",
)
INVALID_XML = Code(
    "invalid-xml",
    Severity.ERROR,
    "An EOSC record in XML is not well formed, declares a document type, or is nested too deeply.",
)
