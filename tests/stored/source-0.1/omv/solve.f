C     Integrate Hill's equations over N steps of length H.
C     A holds each step's acceleration and W is the orbital rate. X and
C     V are read on the first call only; after that the history rules.
C     CR-171123, appendices 5 and 6; listed.
      SUBROUTINE SOLVE(X, V, A, N, H, W)
      IMPLICIT NONE
      INCLUDE 'block.inc'
      INCLUDE 'status.inc'
      REAL*8 X(3), V(3), A(3,10), W, F
      REAL H
      INTEGER N, I, J, K
C     Guard: the history has room for ten steps
      IF (N .LT. 1 .OR. N .GT. 10) THEN
         IERR = ESTEPS
         RETURN
      END IF
C     The new accelerations follow the three old ones
      DO I = 1, 10
         DO K = 1, 3
            AA(K,I+3) = A(K,I)
         END DO
      END DO
C     The first call has no past, so make one
      IF (FLAG) THEN
         CALL INNIT(X, V, W, H)
         IF (IERR .NE. 0) RETURN
         FLAG = .FALSE.
      END IF
C     Three-step Adams-Bashforth
      DO I = 4, N + 3
         DO J = 1, 6
            U(J,I) = U(J,I-1)
     &         + HD12*(23*F(J,I-1) - 16*F(J,I-2) + 5*F(J,I-3))
         END DO
      END DO
      DO K = 1, 3
         X(K) = U(2*K-1,N+3)
         V(K) = U(2*K,N+3)
      END DO
C     The last three steps become the past
      DO I = 1, 3
         DO J = 1, 6
            U(J,I) = U(J,N+I)
         END DO
         DO K = 1, 3
            AA(K,I) = AA(K,N+I)
         END DO
      END DO
      END

C     Fill the integrator's history by coasting back from X and V.
C     CR-171123, appendices 5 and 6; listed.
      SUBROUTINE INNIT(X, V, W, H)
      IMPLICIT NONE
      INCLUDE 'block.inc'
      INCLUDE 'status.inc'
      REAL*8 X(3), V(3), W, CWT, SWT, T, WIDEN
      REAL H
      INTEGER I, J, K, LAST
C     Guard: the closed form divides by W
      IF (W .EQ. 0.0) THEN
         IERR = ERATE
         RETURN
      END IF
C     Coefficients
      WXW = W*W
      WXWX3 = 3*WXW
      WX2 = 2*W
      HD12 = WIDEN(H)/12.0
C     No thrust in the past. The listing overruns each column, which
C     wipes the first step's thrust too; fix first-thrust spares it
      LAST = 4
      IF (FXACC) LAST = 3
      DO K = 1, LAST
         DO J = 1, 3
            AA(J,K) = 0.0
         END DO
      END DO
C     The present
      DO K = 1, 3
         U(2*K-1,3) = X(K)
         U(2*K,3) = V(K)
      END DO
C     Two steps ago and one, from the closed form
      DO I = 1, 2
         T = WIDEN(H)*(I - 3)
         CWT = DCOS(W*T)
         SWT = DSIN(W*T)
         U(1,I) = X(1) + V(1)*(4*SWT - 3*W*T)/W
     &      + 6*X(3)*(SWT - W*T) + 2*V(3)*(CWT - 1.0)/W
         U(2,I) = V(1)*(4*CWT - 3.0) + 6*W*X(3)*(CWT - 1.0)
     &      - 2*V(3)*SWT
         U(3,I) = X(2)*CWT + V(2)*SWT/W
         U(4,I) = -X(2)*W*SWT + V(2)*CWT
         U(5,I) = 2*V(1)*(1.0 - CWT)/W + X(3)*(4.0 - 3*CWT)
     &      + V(3)*SWT/W
         U(6,I) = 2*V(1)*SWT + 3*X(3)*W*SWT + V(3)*CWT
      END DO
      END

C     Rate of change of U(J,I), from Hill's equations.
C     CR-171123, appendices 5 and 6; listed.
      REAL*8 FUNCTION F(J, I)
      IMPLICIT NONE
      INCLUDE 'block.inc'
      INTEGER J, I
C     Accelerations along X, Y and Z
      IF (J .EQ. 2) THEN
         F = -WX2*U(6,I) + AA(1,I)
      ELSE IF (J .EQ. 4) THEN
         F = -WXW*U(3,I) + AA(2,I)
      ELSE IF (J .EQ. 6) THEN
         F = WX2*U(2,I) + WXWX3*U(5,I) + AA(3,I)
      ELSE
C        A position's rate is in the next row
         F = U(J+1,I)
      END IF
      END

C     The integration step, rounded to single precision.
C     CR-171123, appendix 5, from MOTION; excerpt.
      REAL FUNCTION STEPH()
      IMPLICIT NONE
      INCLUDE 'block.inc'
      INCLUDE 'mc.inc'
      HFULL = CYCLE/FLOAT(STEP)
      STEPH = REAL(HFULL)
      END

C     The step H as double-precision arithmetic sees it.
C     CR-171123, appendix 5, for a fix to MOTION and INNIT; derived.
      REAL*8 FUNCTION WIDEN(H)
      IMPLICIT NONE
      INCLUDE 'block.inc'
      INCLUDE 'status.inc'
      REAL H
C     Fix double-step: give back the digits that STEPH dropped
      IF (FXSTEP .AND. REAL(HFULL) .EQ. H) THEN
         WIDEN = HFULL
      ELSE
         WIDEN = DBLE(H)
      END IF
      END
