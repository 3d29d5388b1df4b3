"""Sizes beyond which input is refused at once. Each is far above real use."""

FILE_BYTES = 64 * 2**20
LINE_CHARACTERS = 10**6
BLANKS = 10**4  # in a row
COLUMNS = 50_000  # in a line of a table
WORKBOOK_BYTES = 512 * 2**20  # unpacked
WORKBOOK_CELLS = 10**7
KEY_PARTS = 32  # of a dotted key in TOML
DIGITS = 1000  # in a number in TOML
TITLE_LINES = 100  # above its first key
BASES = 100  # in a chain of scenarios
STEPS = 10**9
TABLE_BYTES = 4 * 2**30  # a history held in memory; one written to a file has no such limit
CAMPAIGN_RUNS = 10**6
