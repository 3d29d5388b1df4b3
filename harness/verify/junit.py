"""Outcomes as JUnit XML, for a CI server."""

import re
from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from msfcsim.harness.verify.outcome import Outcome


def as_xml(outcomes: Sequence[Outcome]) -> str:
    root = Element("testsuites", _counts(outcomes), name="msfcsim")
    for system in dict.fromkeys(outcome.system for outcome in outcomes):
        own = [outcome for outcome in outcomes if outcome.system == system]
        suite = SubElement(root, "testsuite", _counts(own), name=system)
        for outcome in own:
            name = f"{outcome.case} [{outcome.engine}]"
            case = SubElement(suite, "testcase", classname=f"{system}.{outcome.kind}", name=name)
            if lines := outcome.mismatches():
                SubElement(case, "failure", message=lines[0]).text = "\n".join(lines)
    indent(root)
    # XML has no way to write most control characters
    text = re.sub(r"[\x00-\x08\x0b-\x1f]", "?", tostring(root, "unicode"))
    return f'<?xml version="1.0" encoding="utf-8"?>\n{text}\n'


def _counts(outcomes: Sequence[Outcome]) -> dict[str, str]:
    failures = sum(not outcome.passed for outcome in outcomes)
    return {"tests": str(len(outcomes)), "failures": str(failures), "errors": "0"}
