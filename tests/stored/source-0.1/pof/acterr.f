C     What the drive units add, RD, to the torques TCX, TCY and TCZ.
C     The gimbal rates come in U(17) to U(19), and the motors' own
C     torques leave in R(24) to R(26). Only the arguments survive.
C     NAS8-36101, DPOF3CE.FOR; completed.
      SUBROUTINE ACTERR(TCX, TCY, TCZ, U, R, RD)
      IMPLICIT NONE
      INCLUDE 'errors.inc'
      INCLUDE 'treetops.inc'
      REAL TCX, TCY, TCZ, U(19), R(26), RD(3), DRAG
C     From the payload inwards, since each unit loads those inside it
      CALL TMOTOR(3, LROLL, TCZ, THETA(1,5), U(19), R(26), DRAG)
      RD(3) = R(26) - TCZ - DRAG
      CALL TMOTOR(2, LXELEV, TCY, THETA(1,4), U(18), R(25), DRAG)
      RD(2) = R(25) - TCY - DRAG
      CALL TMOTOR(1, LELEV, TCX, THETA(1,3), U(17), R(24), DRAG)
      RD(1) = R(24) - TCX - DRAG
      END

C     Torque X2 of motor IAXIS for command X1, and the drag Y2 on it.
C     The name, and all that comes before the cogging, are lost.
C     NAS8-36101, DPOF3CE.FOR; completed.
      SUBROUTINE TMOTOR(IAXIS, ENABLE, X1, ANGLE, RATE, X2, Y2)
      IMPLICIT NONE
      INCLUDE 'errors.inc'
      INCLUDE 'setup.inc'
      INTEGER IAXIS
      LOGICAL ENABLE
      REAL X1, ANGLE, RATE, X2, Y2, NOISE, QUANT
      REAL TMAX, DECAY, FRESH, TCOG, TRIP, TCEDU, TCXDU
      X2 = X1
      Y2 = 0.0
      IF (.NOT. ENABLE) RETURN
C     Quantum, scale factor and limit. TDUMAX has roll first.
      X2 = (1.0 + SFTM(IAXIS))*QUANT(X1, QTM)
      TMAX = TDUMAX(MOD(IAXIS, 3) + 1)
      IF (ABS(X2) .GT. TMAX) X2 = SIGN(TMAX, X2)
C     Bearing friction
      CALL DAHL(C1, T01, RATE, 0, TF1(IAXIS))
      CALL DAHL(C2, T02, RATE, 0, TF2(IAXIS))
C     Roughness: noise of size SIGTM and bandwidth WB
      DECAY = EXP(-WB*DT)
      FRESH = SQRT(1.0 - DECAY*DECAY)*SIGTM*NOISE(JSEED)
      TR(IAXIS) = DECAY*TR(IAXIS) + FRESH
C     Cogging and ripple
      TCOG = 2.0*CCOG*SIN(FCOG*ANGLE)
      TRIP = X2*CRIP*SIN(FRIP*ANGLE)
      Y2 = TF1(IAXIS) + TF2(IAXIS) + TR(IAXIS) + TCOG + TRIP
C     Misaligned axes pass on some of the outer units' net torque
      IF (IAXIS .EQ. 3) THEN
         DTRDU = X2 - Y2
      ELSE IF (IAXIS .EQ. 2) THEN
         DTXDU = X2 - Y2
         TCXDU = -DTRDU*SIN(ALPHA)
         Y2 = Y2 + TCXDU
      ELSE
         TCEDU = -2.0*DTRDU*COS(ANGLE + ALPHA/2.0)*SIN(ALPHA/2.0)
     &      - DTXDU*SIN(ALPHA)
         Y2 = Y2 + TCEDU
      END IF
      END

C     Step Dahl's friction TF, of slope K1 and limit K2, at a RATE.
C     The listing makes no use of IFLAG.
C     NAS8-36101, DPOF3CE.FOR; listed.
      SUBROUTINE DAHL(K1, K2, RATE, IFLAG, TF)
      IMPLICIT NONE
      INCLUDE 'setup.inc'
      REAL K1, K2, RATE, TF, GAP, TFDOT
      INTEGER IFLAG
C     Friction closes on its limit as the square of the gap
      GAP = TF*SIGN(1.0, RATE) - K2
      TFDOT = RATE*K1*(GAP*GAP)
      IF (GAP .GT. 0.0) TFDOT = -TFDOT
      TF = TF + TFDOT*DT
      IF (ABS(TF) .GT. K2) TF = SIGN(1.0, RATE)*K2
      END
