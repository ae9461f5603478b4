"""Problems met while writing the site."""

from harvester.model.problems import Code, Severity

IMAGE_NOT_SHOWN = Code(
    "image-not-shown",
    Severity.NOTE,
    "A text in a `folder:` source names an image that is missing, is a symbolic link, is over "
    "5 MB or is not a PNG, JPEG, GIF, WebP, AVIF or SVG file. Its alternative text is shown.",
)
TEXT_NOT_RENDERED = Code(
    "text-not-rendered",
    Severity.WARNING,
    "A text's lists, quotations or HTML elements are nested more than 256 deep. The page shows "
    "it as it was typed.",
)
SITE_TOO_LARGE = Code(
    "site-too-large",
    Severity.WARNING,
    "The site has passed 80% of the 1 GB that GitHub Pages allows.",
)
