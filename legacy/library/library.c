/* The library is one translation unit, so that only the names in msfcsim.h need linkage. */
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tables.h"

#include "state.c"
#include "matrices.c"
#include "names.c"

/* Written by harness/export/tables.py. It includes the files in systems/, and ends with the
   array `systems` */
#include "tables.c"

#include "models.c"
