C     Start ADAM from POS and VEL, at the orbital rate OMEGA.
C     CR-171123, appendix 6, main program; excerpt.
      SUBROUTINE ADMINI
      IMPLICIT NONE
      INCLUDE 'block.inc'
      INCLUDE 'main.inc'
      INCLUDE 'mc.inc'
      INTEGER K
C     Guard: forget any earlier run
      FLAG = .TRUE.
      TIME = 0
      T = 0.0
C     Both solutions start together
      DO K = 1, 3
         X(K) = POS(K)
         V(K) = VEL(K)
      END DO
      CALL EXACT(T, XE, VE, OMEGA, POS, VEL)
      END

C     Coast for one cycle, both in closed form and by integration.
C     CR-171123, appendix 6, main program; excerpt.
      SUBROUTINE ADMCYC
      IMPLICIT NONE
      INCLUDE 'main.inc'
      INCLUDE 'mc.inc'
      INCLUDE 'status.inc'
      REAL*8 COAST(3,10)
      REAL STEPH
      DATA COAST /30*0.0D0/
      IF (TIME .LT. 0) CALL ADMINI
C     Integrate
      CALL SOLVE(X, V, COAST, STEP, STEPH(), OMEGA)
      IF (IERR .NE. 0) RETURN
C     The closed form, on a single-precision clock
      TIME = TIME + 1
      T = REAL(CYCLE)*TIME
      CALL EXACT(T, XE, VE, OMEGA, POS, VEL)
      END

C     Position XE and velocity VE after coasting for T from X and V.
C     CR-171123, appendix 6; listed.
      SUBROUTINE EXACT(T, XE, VE, W, X, V)
      IMPLICIT NONE
      INCLUDE 'status.inc'
      REAL T
      REAL*8 XE(3), VE(3), W, X(3), V(3), WT, SWT, CWT, RISE
C     Guard: the closed form divides by W
      IF (W .EQ. 0.0) THEN
         IERR = ERATE
         RETURN
      END IF
      WT = W*T
      SWT = DSIN(WT)
      CWT = DCOS(WT)
C     The listing subtracts the height gained; fix exact-sign adds it
      RISE = SWT*V(3)/W
      IF (FXSIGN) RISE = -RISE
C     Position
      XE(1) = X(1) + (4*SWT - 3*WT)*V(1)/W + 6*(SWT - WT)*X(3)
     &   + 2*(CWT - 1)*V(3)/W
      XE(2) = CWT*X(2) + SWT*V(2)/W
      XE(3) = 2*(1 - CWT)*V(1)/W + (4 - 3*CWT)*X(3) - RISE
C     Velocity
      VE(1) = (4*CWT - 3)*V(1) + 6*W*(CWT - 1)*X(3) - 2*SWT*V(3)
      VE(2) = CWT*V(2) - W*SWT*X(2)
      VE(3) = 2*SWT*V(1) + 3*W*SWT*X(3) + CWT*V(3)
      END
