C     Loads on one vehicle alone, which the report does not have.

C     Add a body's own FORCE and TORQUE to its rate of change YD.
C     VL turns the local vertical into the body, in which they are
C     given.
C     CR-179147, equations 11 to 14; derived.
      SUBROUTINE PUSH(YD, FORCE, TORQUE, VL, MASS)
      IMPLICIT NONE
      REAL YD(13), FORCE(3), TORQUE(3), VL(3,3), MASS, FL(3), TOTAL
      INTEGER I
C     Adding nothing could change the sign of a zero
      TOTAL = 0.0
      DO I = 1, 3
         TOTAL = TOTAL + (ABS(FORCE(I)) + ABS(TORQUE(I)))
      END DO
      IF (TOTAL .EQ. 0.0) RETURN
C     Angular momentum, and velocity
      CALL VMMUL(FL, FORCE, VL)
      DO I = 1, 3
         YD(I) = YD(I) + TORQUE(I)
         YD(I+7) = YD(I+7) + FL(I)/MASS
      END DO
      END
