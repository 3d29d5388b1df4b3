C     IERR is zero, or the code of the guard that stopped a routine
      INTEGER IERR
      COMMON /STATUS/ IERR
      INTEGER ESTEPS, ERATE, ERANGE, ELINES
      PARAMETER (ESTEPS = 1, ERATE = 2, ERANGE = 3, ELINES = 4)
C     Switches for the fixes; all false gives the program of 1984
      LOGICAL FXACC, FXSIGN, FXSTEP, FXHOME, FXERTH
      COMMON /FIXES/ FXACC, FXSIGN, FXSTEP, FXHOME, FXERTH
