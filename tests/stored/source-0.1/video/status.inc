C     IERR is zero, or the code of the guard that stopped a routine
      INTEGER IERR
      COMMON /STATUS/ IERR
      INTEGER ESING, EBACK
      PARAMETER (ESING = 1, EBACK = 2)
