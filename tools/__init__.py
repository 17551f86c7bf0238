"""Programs for developers. None of this is installed with the integration."""
