C     IERR is zero, or the code of the guard that stopped a routine.
C     The host clears it.
      INTEGER IERR
      COMMON /STATUS/ IERR
      INTEGER EDELAY, ESAMP, EJET, ENST, ELOAD, ESTICK, ESTATE
      PARAMETER (EDELAY = 1, ESAMP = 2, EJET = 3, ENST = 4)
      PARAMETER (ELOAD = 5, ESTICK = 6, ESTATE = 7)
C     Switches for the fixes; all false gives the program of 1986
      LOGICAL FXDAMP, FXRATE, FXTIME, FXDTR
      COMMON /FIXES/ FXDAMP, FXRATE, FXTIME, FXDTR
