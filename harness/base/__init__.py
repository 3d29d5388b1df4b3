"""What every layer uses: limits, safe writing, and values as people read them."""
