"""What LASIM needs that is not in the report."""
