C     IERR is zero, or the code of the guard that stopped a routine.
C     The host clears it.
C     SPOILT is zero, or what rounding is spoiling: 1 to 4 for the
C     target's momentum, attitude, velocity and position, and 5 to 8 for
C     the chaser's. The run goes on; FXCARY is the cure.
      INTEGER IERR, SPOILT
      COMMON /STATUS/ IERR, SPOILT
      INTEGER EDELAY, ESAMP, EJET, ENST, ELOAD, ESTICK, ESTATE
      PARAMETER (EDELAY = 1, ESAMP = 2, EJET = 3, ENST = 4)
      PARAMETER (ELOAD = 5, ESTICK = 6, ESTATE = 7)
C     Switches for the fixes; all false gives the program of 1986
      LOGICAL FXDAMP, FXRATE, FXTIME, FXDTR, FXCARY
      COMMON /FIXES/ FXDAMP, FXRATE, FXTIME, FXDTR, FXCARY
