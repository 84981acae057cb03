"""Messages in other languages, from ordinary gettext catalogues."""
