"""Problems met while writing the site."""
