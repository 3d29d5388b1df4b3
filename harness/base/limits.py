"""Sizes beyond which input is refused at once. Each is far above real use."""

FILE_BYTES = 64 * 2**20
STEPS = 10**9
TABLE_BYTES = 4 * 2**30  # a history held in memory; one written to a file has no such limit
CAMPAIGN_RUNS = 10**6
