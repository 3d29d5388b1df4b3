"""An FMU's modelDescription.xml, in either version of the standard, and its build description."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from msfcsim.harness.export.ports import TYPES, FmuVariable
from msfcsim.harness.export.sources import Sources

_TAGS = {2: ("Real", "Integer", "Boolean"), 3: ("Float64", "Int32", "Boolean")}
_BASE_UNITS = {"kilogram": "kg", "meter": "m", "second": "s", "radian": "rad", "ampere": "A"}
_NOT_XML = re.compile("[^\t\n\r -\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


def model_description(
    sources: Sources,
    token: str,
    about: Mapping[str, str],
    experiment: Mapping[str, float],
    ports: Sequence[FmuVariable],
) -> bytes:
    """`about` and `experiment` are attributes of the root and of DefaultExperiment."""
    version = sources.version
    root = Element("fmiModelDescription", fmiVersion=f"{version}.0")
    root.set("guid" if version == 2 else "instantiationToken", token)
    root.attrib |= {name: _NOT_XML.sub("?", text) for name, text in about.items()}
    root.set("variableNamingConvention", "structured")

    state = "FMUstate" if version == 2 else "FMUState"
    able = [
        "canHandleVariableCommunicationStepSize",
        f"canGetAndSet{state}",
        f"canSerialize{state}",
    ]
    interface = SubElement(root, "CoSimulation", modelIdentifier=sources.identifier)
    interface.attrib |= dict.fromkeys(able, "true")
    if version == 2:
        interface.set("canNotUseMemoryManagementFunctions", "true")
        files = (Element("File", name=name) for name in sources.compiled)
        SubElement(interface, "SourceFiles").extend(files)
    else:
        interface.set("fixedInternalStepSize", repr(experiment["stepSize"]))
    units = sorted({port.unit for port in ports if port.type == "real"} - {""})
    SubElement(root, "UnitDefinitions").extend([_unit(unit) for unit in units])
    SubElement(SubElement(root, "LogCategories"), "Category", name="logStatusError")
    SubElement(root, "DefaultExperiment", {name: repr(time) for name, time in experiment.items()})
    SubElement(root, "ModelVariables").extend(
        _variable(version, reference, port) for reference, port in enumerate(ports)
    )
    outputs = [reference for reference, port in enumerate(ports) if port.causality == "output"]
    root.append(_structure(version, outputs))
    return _document(root)


def build_description(sources: Sources) -> bytes:
    """FMI 3.0's account of the sources. In 2.0 they are listed in the model description."""
    root = Element("fmiBuildDescription", fmiVersion="3.0")
    configuration = SubElement(root, "BuildConfiguration", modelIdentifier=sources.identifier)
    files = SubElement(configuration, "SourceFileSet", language="C99")
    files.extend(Element("SourceFile", name=name) for name in sources.compiled)
    SubElement(
        files,
        "PreprocessorDefinition",
        name="FMI3_OVERRIDE_FUNCTION_PREFIX",
        value="1",
        optional="true",
        description="Gives the functions the plain names that a shared library exports",
    )
    return _document(root)


def _document(root: Element) -> bytes:
    indent(root)
    return bytes(tostring(root, "UTF-8", xml_declaration=True)) + b"\n"


def _unit(name: str) -> Element:
    """With its factor to SI, by which an importer converts it."""
    import pint

    quantity = pint.get_application_registry().Quantity(1.0, name).to_base_units()  # type: ignore[no-untyped-call]
    powers = {
        _BASE_UNITS[base]: str(int(n)) for base, n in quantity.unit_items() if base != "count"
    }
    unit = Element("Unit", name=name)
    SubElement(unit, "BaseUnit", powers, factor=f"{quantity.magnitude:.15g}")
    return unit


def _variable(version: int, reference: int, port: FmuVariable) -> Element:
    causality, variability = port.causality, "continuous" if port.type == "real" else "discrete"
    if causality in ("parameter", "tunable"):
        causality, variability = "parameter", "fixed" if causality == "parameter" else "tunable"
    elif causality == "constant":
        causality, variability = "local", "constant"
    common = {
        "name": port.name,
        "valueReference": str(reference),
        "description": port.meaning,
        "causality": causality,
        "variability": variability,
    }
    typed = {"unit": port.unit} if port.unit and port.type == "real" else {}
    if port.start:
        typed["start"] = _numbers(port, port.start)
    if port.start and port.type != "boolean":
        bounds = zip(("min", "max"), port.limits, strict=True)
        typed |= {name: _numbers(port, [bound]) for name, bound in bounds if math.isfinite(bound)}

    tag = _TAGS[version][TYPES.index(port.type)]
    if version == 2:
        variable = Element("ScalarVariable", common)
        SubElement(variable, tag, typed)
    else:
        variable = Element(tag, common | typed)
        variable.extend(Element("Dimension", start=str(extent)) for extent in port.shape)
    return variable


def _numbers(port: FmuVariable, numbers: Iterable[float]) -> str:
    kind = (float, int, bool)[TYPES.index(port.type)]
    return " ".join(str(kind(number)).lower() for number in numbers)


def _structure(version: int, outputs: Sequence[int]) -> Element:
    """An input reaches no output until the next step, but the start may read anything."""
    structure = Element("ModelStructure")
    for tag, dependencies in (("Output", {"dependencies": ""}), ("InitialUnknown", {})):
        if version == 2:
            SubElement(structure, f"{tag}s").extend(
                Element("Unknown", {"index": str(k + 1)} | dependencies) for k in outputs
            )
        else:
            structure.extend(
                Element(tag, {"valueReference": str(k)} | dependencies) for k in outputs
            )
    return structure
