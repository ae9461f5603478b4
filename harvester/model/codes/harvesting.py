"""Problems met while fetching repositories."""
