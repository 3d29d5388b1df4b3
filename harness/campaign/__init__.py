"""Many runs of one scenario: over a grid, or over seeded random dispersions."""
