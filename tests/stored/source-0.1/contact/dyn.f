C     Start the model, or take both vehicles from T to T + DT.
C     CR-179147, appendix 2; listed.
      SUBROUTINE DYNAMIC
      IMPLICIT NONE
      INCLUDE 'carry.inc'
      INCLUDE 'cmmn.inc'
      INCLUDE 'cmmn1.inc'
      INCLUDE 'cmmn2.inc'
      INCLUDE 'cmmnbb.inc'
      INCLUDE 'host.inc'
      INCLUDE 'status.inc'
      INTEGER I
C     On a starting pass, set the state and its frames
      IF (NNN .LE. 0) THEN
         CALL STARTT
         IF (IERR .NE. 0) RETURN
         CALL INTFAC
      END IF
C     Guard: the state vectors hold 13
      IF (NST .GT. 13) THEN
         IERR = ENST
         RETURN
      END IF
C     Contact loads, jets, and the rates of change that follow
      CALL FMTRAN
      CALL CNTRLC
      IF (IERR .NE. 0) RETURN
      CALL CHASE
      CALL TARGET
      IF (NNN .LE. 0) RETURN
C     Not in the listing: the host's loads on each vehicle alone
      CALL PUSH(YD1, THRUST1, TORQUE1, V1L, MASS1)
      CALL PUSH(YD2, THRUST2, TORQUE2, V2L, MASS2)
C     With no past to draw on, the first step is Euler's
      IF (T .EQ. 0.0) THEN
         DO I = 1, NST
            YD01(I) = YD1(I)
            YD02(I) = YD2(I)
         END DO
      END IF
C     Two-step Adams-Bashforth, the report's 3-1 scheme
      IF (FXCARY) THEN
         CALL CARRY(YC1, Y1, YD1, YD01)
         CALL CARRY(YC2, Y2, YD2, YD02)
      ELSE
         DO I = 1, NST
            Y1(I) = Y1(I) + DT2*(3.0*YD1(I) - YD01(I))
            Y2(I) = Y2(I) + DT2*(3.0*YD2(I) - YD02(I))
         END DO
      END IF
C     Outputs and body rates. Unfixed, the outputs use the old rates
      IF (.NOT. FXRATE) CALL INTFAC
      CALL MVMUL(OMV1, AIV1I, HTV1)
      CALL MVMUL(OMV2, AIV2I, HTV2)
      IF (FXRATE) CALL INTFAC
C     Keep the quaternions at unit length, unless CARRY has
      IF (FXCARY) RETURN
      CALL NORMAL(QV1E)
      CALL NORMAL(QV2E)
      END
