"""Engines, readers, verification and the command line.

Private: the public names are those that `msfcsim` itself exports.
"""

import sys

from msfcsim.harness.moved import MovedModules

sys.meta_path.append(MovedModules())
