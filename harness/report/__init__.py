"""One self-contained HTML page that shows the evidence."""
