/* The binary that the install builds. It has every system, both versions of FMI, and msfcsim.h for
   Python. harness/export/binaries.py makes an FMU's from it, by writing over `described`. */
#include "export.h"

#define MSFCSIM_API EXPORT
#define MSFCSIM_NO_FMI_HEADERS

#include "library.c"

static char described[1 << 21] = "msfcsim: no FMU is described";

#include "common.c"
#include "fmi2.c"
#include "fmi3.c"
