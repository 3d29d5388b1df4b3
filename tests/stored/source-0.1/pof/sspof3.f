C     Start the space station's statistics and compensators.
C     NAS8-36101, SSPOF3.FOR, from UCNTROL; excerpt.
      SUBROUTINE SSINIT
      IMPLICIT NONE
      INCLUDE 'ucontrol.inc'
      INTEGER J
      DO J = 1, 3
         IPP(J) = 1
      END DO
      CALL FSCONT(0)
      IFIRST = 1
      END

C     The space station's controller: no jets and no error sources.
C     Call it every 0.025 s.
C     NAS8-36101, SSPOF3.FOR; listed.
      SUBROUTINE UCNTROL(TIME, U, R)
      IMPLICIT NONE
      INCLUDE 'gimbal.inc'
      INCLUDE 'status.inc'
      INCLUDE 'treetops.inc'
      INCLUDE 'ucontrol.inc'
      REAL TIME, U(19), R(26), TRIP
      INTEGER J
      IF (IFIRST .NE. 1) CALL SSINIT
C     Measurements
      Y1(1) = U(1)
      Y1(2) = U(2)
      Y1(3) = U(3)
      Y1(4) = -U(4)
      Y2(1) = U(5)
      Y2(2) = U(6)
      Y2(3) = U(7)
      Y2(4) = -U(8)
      Y3(1) = U(9)
      Y3(2) = U(10) + THETA(1,5)
C     Gimbal torques, within the motors' limits
      CALL FSCONT(1)
      IF (ABS(R1) .GT. 26.37) R1 = (R1/ABS(R1))*26.37
      IF (ABS(R2) .GT. 26.37) R2 = (R2/ABS(R2))*26.37
C     Roll trips at the others' limit; fix roll-limit uses its own
      TRIP = 26.37
      IF (FXROLL) TRIP = 9.88
      IF (ABS(R3) .GT. TRIP) R3 = (R3/ABS(R3))*9.88
      R(1) = R1
      R(2) = R2
      R(3) = R3
C     The log has the platform's angle for cross elevation; fix
C     station-log gives it the line of sight
      R(11) = 206264.0*U(4)
      R(12) = 206264.0*U(6)
      IF (FXLOG) R(12) = 206264.0*U(8)
      R(13) = 206264.0*THETA(1,5)
C     The elevation state, which the statistics overwrite from time 0
      DO J = 1, 6
         R(13+J) = X1(J)
      END DO
      CALL POSTP(TIME, 1, IPP, R(11), R(14), R(17))
      CALL POSTP(TIME, 2, IPP, R(12), R(15), R(18))
      CALL POSTP(TIME, 3, IPP, R(13), R(16), R(19))
      END
