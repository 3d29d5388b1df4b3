"""For tools/importers.py: libcosim's fixed-step master, at a step that is no FMU's own."""

import json
import sys
import zipfile
from pathlib import Path
from xml.etree.ElementTree import fromstring

from libcosimpy.CosimExecution import CosimExecution
from libcosimpy.CosimObserver import CosimObserver
from libcosimpy.CosimSlave import CosimLocalSlave

STEPS = 1000
NANOSECONDS = 10**9

ends = {}
for path in sys.argv[2:]:
    description = fromstring(zipfile.ZipFile(path).read("modelDescription.xml"))
    stop = round(float(description.find("DefaultExperiment").get("stopTime")) * NANOSECONDS)
    reals = {
        variable.get("name"): int(variable.get("valueReference"))
        for variable in description.iterfind("ModelVariables/ScalarVariable[Real]")
    }
    execution = CosimExecution.from_step_size(stop // STEPS)
    slave, observer = CosimLocalSlave(path, "model"), CosimObserver.create_last_value()
    index = execution.add_local_slave(slave)
    execution.add_observer(observer)
    assert execution.step(STEPS)
    values = observer.last_real_values(index, list(reals.values()))
    ends[Path(path).name] = dict(zip(reals, values, strict=True))
Path(sys.argv[1]).write_text(json.dumps(ends))
