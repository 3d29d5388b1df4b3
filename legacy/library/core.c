/* All that both the library and an FMU need. Each is one translation unit, so that only the names
   in msfcsim.h need linkage. */
#define _CRT_SECURE_NO_WARNINGS
#if defined __MINGW32__ && !defined __clang__ && !defined __USE_MINGW_ANSI_STDIO
#define __USE_MINGW_ANSI_STDIO 1 /* MinGW's usual printf, in msvcrt.dll, does not know %zu */
#endif
#include <float.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "msfcsim.h"
#include "tables.h"

/* Written by harness/export/tables.py. It ends with the array `embeddings` */
#include "embeddings.h"

#include "memory.c"
#include "forms.c"
#include "seeds.c"
#include "names.c"
#include "running.c"
#include "saved.c"
