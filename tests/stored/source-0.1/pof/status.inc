C     IERR is zero, or the code of the guard that stopped a routine
      INTEGER IERR
      COMMON /STATUS/ IERR
      INTEGER EPHASE
      PARAMETER (EPHASE = 1)
C     Switches for the fixes; all false gives the program of 1986
      LOGICAL FXDAP, FXATT, FXBIAS, FXSCAL, FXQTM, FXROLL, FXLOG
      COMMON /FIXES/ FXDAP, FXATT, FXBIAS, FXSCAL, FXQTM, FXROLL, FXLOG
