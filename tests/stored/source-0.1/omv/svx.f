C     Turn the state vector S into a command for the mobile base.
C     CMDRAW is yaw, X, Y, Z, pitch and roll, or their rates when MODE
C     is 0, each times 10000; its last word is the mode.
C     CR-171123, appendix 2; listed.
      SUBROUTINE SVX(S, CMDRAW, MODE)
      IMPLICIT NONE
      INCLUDE 'status.inc'
      INCLUDE 'svx.inc'
      REAL*8 S(14), X(3), V(3), L(3), Q(4), XO(3), XM(3), XHOLD(3)
      REAL*8 A(3,3), LB(3), ROLL, PITCH, YAW, ROLDOT, PITDOT, YAWDOT
      REAL*8 QQ, Q1, Q2, SY, CY, UL, UA
      INTEGER CMDRAW(7), MODE, JFIX, K
      PARAMETER (UL = 10000.0, UA = UL)
      CALL DECOMP(S, X, V, L, Q)
C     The first call ties the local vertical frame to the floor
      IF (COUNT .EQ. 0) THEN
C        The listing leaves XO at zero; fix home-start records it
         CALL ZERO(XO, 3)
         IF (FXHOME) CALL LD(S, XO, 1, 3)
         DO K = 1, 3
            IINV(K) = 1.0/SVXIII(K)
         END DO
         SVXE(1) = CC + LL - XO(1)
         SVXE(2) = SVXAA - XO(2)
         SVXE(3) = HH - XO(3)
         COUNT = 2
      END IF
      CALL QTRPY(Q, ROLL, PITCH, YAW)
      IF (MODE .NE. 0) THEN
C        Position control: the mock-up's attitude
         MODE = 1
         CMDRAW(7) = 1
         CMDRAW(6) = JFIX(ROLL*UA)
         CMDRAW(5) = JFIX(PITCH*UA)
         CMDRAW(1) = JFIX(YAW*UA)
C        Work back along the arm from the mock-up to the base
         CALL UPDPOS(XM, X, XHOLD, SVXE, 3)
         QQ = CC + LL*DCOS(PITCH)
         CMDRAW(2) = JFIX((XM(1) - QQ*DCOS(YAW))*UL)
         CMDRAW(3) = JFIX((XM(2) - QQ*DSIN(YAW))*UL)
         CMDRAW(4) = JFIX((XM(3) - LL*DSIN(PITCH))*UL)
      ELSE
C        Rate control: body rates from the angular momentum
         CALL DIRCOS(A, Q)
         CALL MMUL(A, L, LB, 3)
         ROLDOT = IINV(1)*LB(1)
         PITDOT = IINV(2)*LB(2)
         YAWDOT = IINV(3)*LB(3)
         CMDRAW(7) = 0
         CMDRAW(6) = JFIX(ROLDOT*UA)
         CMDRAW(5) = JFIX(PITDOT*UA)
         CMDRAW(1) = JFIX(YAWDOT*UA)
C        The base's velocity is the mock-up's less the arm's swing
         Q1 = LL*DSIN(PITCH)*PITDOT
         Q2 = (CC + LL*DCOS(PITCH))*YAWDOT
         SY = DSIN(YAW)
         CY = DCOS(YAW)
         CMDRAW(2) = JFIX((V(1) + Q1*CY + Q2*SY)*UL)
         CMDRAW(3) = JFIX((V(2) + Q1*SY - Q2*CY)*UL)
         CMDRAW(4) = JFIX((V(3) - LL*DCOS(PITCH)*PITDOT)*UL)
      END IF
      END

C     Split S into position, velocity, angular momentum and attitude.
C     CR-171123, appendix 2; listed.
      SUBROUTINE DECOMP(S, X, V, L, Q)
      IMPLICIT NONE
      REAL*8 S(14), X(3), V(3), L(3), Q(4)
      CALL LD(S, X, 1, 3)
      CALL LD(S, V, 4, 3)
      CALL LD(S, L, 7, 3)
      CALL LD(S, Q, 10, 4)
      END

C     Keep X in XHOLD, and shift it by E to the floor position XM.
C     CR-171123, appendix 2; listed.
      SUBROUTINE UPDPOS(XM, X, XHOLD, E, N)
      IMPLICIT NONE
      INTEGER N, K
      REAL*8 XM(N), X(N), XHOLD(N), E(N)
      DO K = 1, N
         XHOLD(K) = X(K)
         XM(K) = XHOLD(K) + E(K)
      END DO
      END

C     Round to the nearest integer, by way of single precision.
C     CR-171123, appendix 2; listed.
      INTEGER FUNCTION JFIX(RR)
      IMPLICIT NONE
      INCLUDE 'status.inc'
      REAL*8 RR
      REAL R
      R = REAL(RR)
C     Guard: NaN, or too large for an integer
      IF (.NOT. ABS(R) .LT. 2147483648.0) THEN
         IERR = ERANGE
         JFIX = 0
C     Halves go away from zero
      ELSE IF (R .GE. 0) THEN
         JFIX = IFIX(R + 0.5)
      ELSE
         JFIX = IFIX(R - 0.5)
      END IF
      END
