C     A host for the contact dynamics model: the chaser bounces off a
C     spring, with the roll stick held over.
C     Build with: gfortran host.f $(msfcsim flags contact) -o host
      PROGRAM HOST
      IMPLICIT NONE
      INCLUDE 'cmmnbb.inc'
      INCLUDE 'start.inc'
      INCLUDE 'status.inc'
      DOUBLE PRECISION PUSH
      INTEGER I, N
C     The clock, and where the chaser starts
      DT = 0.035
      DT2 = 0.5*DT
      TD = 0.1
      T = 0.0
      JPASS = 0
      R2L_0(1) = 8.8
      R2LD_0(1) = -0.1
C     The starting pass, which also nulls the sensor
      NNN = -1
      KIN(8) = 1
      CALL DYNAMIC
      NNN = 1
      DO N = 1, 100
C        DYNAMIC overwrites KIN, so set all of it. The spring is a foot
C        long, and pushes along the sensor's Z at 32.768 counts a pound
         DO I = 1, 10
            KIN(I) = 0
         END DO
         PUSH = 600D0*MAX(1D0 + RD2D1D1(1), 0D0)
         KIN(3) = INT(32.768D0*PUSH + 0.5D0, 2)
         KDAT(4) = 700
         CALL DYNAMIC
         IF (IERR .NE. 0) STOP 1
C        Count the time, since adding up DT drifts
         JPASS = N
         T = REAL(N)*DT
         IF (MOD(N, 20) .EQ. 0) WRITE (*, '(1P, 19E16.8)')
     &      T, RD2D1D1, RD2D1D1D, OMV2V1V2, D1D2
      END DO
      END
