C     Start the error sources, the autopilot and the compensators.
C     NAS8-36101, DPOF3CE.FOR, from UCONTROL; excerpt.
      SUBROUTINE UCINIT
      IMPLICIT NONE
      INCLUDE 'errors.inc'
      INCLUDE 'setup.inc'
      INCLUDE 'ucontrol.inc'
      INTEGER J
      CALL PARSET
      DO J = 1, 3
         IPP(J) = 1
      END DO
C     The autopilot's constants, then its state
      CALL FCS(-1, DESATT, JETON)
      CALL FCS(0, DESATT, JETON)
      DT = 0.025
      CALL FSCONT(0)
C     Both slower loops are due on the first call
      I125 = 3
      I100 = 4
      IFIRST = 1
      END

C     The orbiter's controller: sensors U in, torques and jets R out.
C     Call it every 0.025 s, and keep R from one call to the next.
C     NAS8-36101, DPOF3CE.FOR; listed.
      SUBROUTINE UCONTROL(TIME, U, R)
      IMPLICIT NONE
      INCLUDE 'gimbal.inc'
      INCLUDE 'treetops.inc'
      INCLUDE 'ucontrol.inc'
      REAL TIME, U(19), R(26), UERROR(19), RD(3)
      IF (IFIRST .NE. 1) CALL UCINIT
C     Measurements, with their errors
      CALL SENERR(U, UERROR, R)
      Y1(1) = UERROR(1)
      Y1(2) = U(2)
      Y1(3) = UERROR(3)
      Y1(4) = -UERROR(4)
      Y2(1) = UERROR(5)
      Y2(2) = U(6)
      Y2(3) = UERROR(7)
      Y2(4) = -UERROR(8)
      Y3(1) = UERROR(9)
      Y3(2) = U(10) + THETA(1,5)
C     Gimbal torques, and what the motors add to them
      CALL FSCONT(1)
      CALL ACTERR(R1, R2, R3, U, R, RD)
C     Every fourth call, put out the torques and the statistics
      I100 = I100 + 1
      IF (I100 .GE. 4) THEN
         I100 = 0
         R(1) = R1 + RD(1)
         R(2) = R2 + RD(2)
         R(3) = R3 + RD(3)
         R(11) = 206264.0*U(4)
         R(12) = 206264.0*U(8)
         R(13) = 206264.0*THETA(1,5)
         CALL POSTP(TIME, 1, IPP, R(11), R(14), R(17))
         CALL POSTP(TIME, 2, IPP, R(12), R(15), R(18))
         CALL POSTP(TIME, 3, IPP, R(13), R(16), R(19))
      END IF
C     Every third call, run the autopilot. Its axes are the orbiter's
C     in a mirror: roll and yaw change sign, and jets change sides.
      I125 = I125 + 1
      IF (I125 .GE. 3) THEN
         I125 = 0
         DESATT(1) = -U(11)
         DESATT(2) = U(12)
         DESATT(3) = -U(13)
         CALL FCS(1, DESATT, JETON)
         R(5) = JETON(2)*109.0
         R(6) = JETON(1)*109.0
         R(7) = JETON(4)*106.8
         R(8) = JETON(3)*106.8
         R(9) = JETON(6)*64.68
         R(10) = JETON(5)*64.68
      END IF
      END
