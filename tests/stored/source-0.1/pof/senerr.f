C     Add the sensors' errors to U, giving UERR.
C     Gyro noise leaves in R(21) to R(23), and comes back shaped in
C     U(14) to U(16).
C     NAS8-36101, DPOF3CE.FOR; listed.
      SUBROUTINE SENERR(U, UERR, R)
      IMPLICIT NONE
      INCLUDE 'errors.inc'
      REAL U(19), UERR(19), R(26)
C     Elevation
      CALL LOS(1, LELEV, U(4), UERR(4))
      CALL LASER(1, LELEV, U(3), UERR(3))
      CALL GYRO(1, LELEV, U(1), U(14), R(21), UERR(1))
C     Cross elevation
      CALL LOS(2, LXELEV, U(8), UERR(8))
      CALL LASER(2, LXELEV, U(7), UERR(7))
      CALL GYRO(2, LXELEV, U(5), U(15), R(22), UERR(5))
C     Roll
      CALL GYRO(3, LROLL, U(9), U(16), R(23), UERR(9))
      END

C     Reading Y of the line-of-sight sensor on axis I, for angle X.
C     Only the quantiser survives; the rest follows LASER.
C     NAS8-36101, DPOF3CE.FOR; completed.
      SUBROUTINE LOS(I, ENABLE, X, Y)
      IMPLICIT NONE
      INCLUDE 'errors.inc'
      INCLUDE 'setup.inc'
      INTEGER I
      LOGICAL ENABLE
      REAL X, Y, NOISE, QUANT
      Y = X
      IF (.NOT. ENABLE) RETURN
      Y = (1.0 + SFLOS(I))*X + BLOS(I) + SIGLOS*NOISE(ISEED)
      Y = QUANT(Y, QLOS)
      END

C     Reading Y of the interferometer on axis I, for tip deflection X.
C     NAS8-36101, DPOF3CE.FOR; listed.
      SUBROUTINE LASER(I, ENABLE, X, Y)
      IMPLICIT NONE
      INCLUDE 'errors.inc'
      INCLUDE 'setup.inc'
      INTEGER I
      LOGICAL ENABLE
      REAL X, Y, NOISE, QUANT
      Y = X
      IF (.NOT. ENABLE) RETURN
      Y = (1.0 + SFINT(I))*X + BINT(I) + SIGINT*NOISE(ISEED)
      Y = QUANT(Y, QINT)
      END

C     Reading Y2 of the gyro on axis I, for rate X1 and shaped noise X2.
C     Y1 is fresh noise for the shaping filter.
C     NAS8-36101, DPOF3CE.FOR; listed.
      SUBROUTINE GYRO(I, ENABLE, X1, X2, Y1, Y2)
      IMPLICIT NONE
      INCLUDE 'errors.inc'
      INCLUDE 'setup.inc'
      INTEGER I
      LOGICAL ENABLE
      REAL X1, X2, Y1, Y2, NOISE, QUANT
      Y1 = 0.0
      Y2 = X1
      IF (.NOT. ENABLE) RETURN
      Y1 = SIGRG*NOISE(ISEED)
      Y2 = (1.0 + SFRG(I))*X1 + BRG(I) + X2
      Y2 = QUANT(Y2, QRG)
      END

C     Y to the nearest multiple of Q, or as it is if Q is zero.
C     NAS8-36101, DPOF3CE.FOR, from LOS, LASER and GYRO; excerpt.
      REAL FUNCTION QUANT(Y, Q)
      IMPLICIT NONE
      REAL Y, Q
      QUANT = Y
      IF (Q .EQ. 0.0) RETURN
C     Guard: the count must fit an integer
      IF (ABS(Y/Q) .LT. 2147483648.0) QUANT = Q*NINT(Y/Q)
      END
