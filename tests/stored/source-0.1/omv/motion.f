C     Advance X, V, E and Q by a cycle of acceleration A and rate W.
C     CR-171123, appendix 5; listed.
      SUBROUTINE MOTION(X, V, E, A, W, Q)
      IMPLICIT NONE
      INCLUDE 'mc.inc'
      INCLUDE 'status.inc'
      REAL*8 X(3), V(3), E(3), A(3), W(3), Q(4)
      REAL*8 CIN(3,3), AA(3,10), B(3), QQ(4), WW(3), PI, TWO, WIDEN
      REAL H, STEPH
      INTEGER J, KK
C     Guard: AA has room for ten steps
      IF (STEP .LT. 1 .OR. STEP .GT. 10) THEN
         IERR = ESTEPS
         RETURN
      END IF
      DO KK = 1, 10
         CALL ZERO(AA(1,KK), 3)
      END DO
C     The step and pi, both in single precision
      H = STEPH()
      PI = 355.0/113.0
      TWO = PI*2.0
      DO KK = 1, STEP
C        Turn through one step; E wraps upwards only
         DO J = 1, 3
            WW(J) = W(J)*WIDEN(H)
            E(J) = E(J) + WW(J)
            IF (E(J) .GT. TWO) E(J) = E(J) - TWO
         END DO
         CALL DETQ(WW, QQ)
         CALL UPDQ(Q, QQ)
C        This step's acceleration, in the local vertical frame
         CALL DCSINV(Q, CIN)
         CALL DMUL(CIN, A, B, 3)
         CALL STORE(B, AA, KK)
      END DO
C     Translate
      CALL SOLVE(X, V, AA, STEP, H, OMEGA)
      END
