"""How --help is laid out."""

from argparse import Action, HelpFormatter


class Formatter(HelpFormatter):
    """Keeps paragraphs apart and examples whole, and says which options may be repeated."""

    def _fill_text(self, text: str, width: int, indent: str) -> str:
        fill = super()._fill_text
        paragraphs = text.strip().split("\n\n")
        return "\n\n".join(p if "\n    " in p else fill(p, width, indent) for p in paragraphs)

    def _get_help_string(self, action: Action) -> str | None:
        if action.option_strings and action.default == []:
            return f"{action.help} (may be repeated)"
        return action.help
