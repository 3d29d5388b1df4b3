C     Quaternion Q of roll, pitch and yaw E, turned pitch, yaw, roll.
C     CR-171123, appendix 5; listed.
      SUBROUTINE DETQ(E, Q)
      IMPLICIT NONE
      REAL*8 E(3), Q(4), C1, S1, C2, S2, C3, S3
C     Half angles
      CALL SINCOS(E(1)/2.0, S1, C1)
      CALL SINCOS(E(2)/2.0, S2, C2)
      CALL SINCOS(E(3)/2.0, S3, C3)
C     Product of the three turns
      Q(1) = S1*C3*C2 + C1*S3*S2
      Q(2) = S1*S3*C2 + C1*C3*S2
      Q(3) = C1*S3*C2 - S1*C3*S2
      Q(4) = C1*C3*C2 - S1*S3*S2
      END

C     Sine and cosine of THETA.
C     CR-171123, appendix 5; listed.
      SUBROUTINE SINCOS(THETA, S, C)
      IMPLICIT NONE
      REAL*8 THETA, S, C
      C = DCOS(THETA)
      S = DSIN(THETA)
      END

C     Follow the attitude Q by the body-frame turn QQ.
C     CR-171123, appendix 5; listed.
      SUBROUTINE UPDQ(Q, QQ)
      IMPLICIT NONE
      REAL*8 Q(4), QQ(4), Q1, Q2, Q3, Q4
      Q1 = Q(1)*QQ(4) + Q(4)*QQ(1) - Q(3)*QQ(2) + Q(2)*QQ(3)
      Q2 = Q(2)*QQ(4) + Q(3)*QQ(1) + Q(4)*QQ(2) - Q(1)*QQ(3)
      Q3 = Q(3)*QQ(4) - Q(2)*QQ(1) + Q(1)*QQ(2) + Q(4)*QQ(3)
      Q4 = Q(4)*QQ(4) - Q(1)*QQ(1) - Q(2)*QQ(2) - Q(3)*QQ(3)
      Q(1) = Q1
      Q(2) = Q2
      Q(3) = Q3
      Q(4) = Q4
      END

C     Rotation vector (R, P, Y) of Q, which SVX uses as Euler angles.
C     CR-171123, appendix 2; listed.
      SUBROUTINE QTRPY(Q, R, P, Y)
      IMPLICIT NONE
      REAL*8 Q(4), R, P, Y, M, THETA, CA, CB, CG, Q4
C     The axis, if there is one
      M = DSQRT(Q(1)*Q(1) + Q(2)*Q(2) + Q(3)*Q(3))
      IF (DABS(M) .LE. 1.0D-20) THEN
         CA = 0.0
         CB = 0.0
         CG = 0.0
      ELSE
         CA = Q(1)/M
         CB = Q(2)/M
         CG = Q(3)/M
      END IF
C     Guard: rounding can carry Q(4) just past 1
      Q4 = Q(4)
      IF (Q4 .GT. 1.0) Q4 = 1.0
      IF (Q4 .LT. -1.0) Q4 = -1.0
C     The angle, shared out along the axis
      THETA = 2.0*DACOS(Q4)
      R = CA*THETA
      P = CB*THETA
      Y = CG*THETA
      END

C     The 4 by 4 matrix QW of the quaternion Q. Nothing calls it.
C     CR-171123, appendix 2; listed.
      SUBROUTINE SETQ(QW, Q)
      IMPLICIT NONE
      REAL*8 QW(4,4), Q(4)
      INTEGER I, J, K, ISGNN
C     Diagonal and upper triangle
      DO I = 1, 3
         DO J = I + 1, 4
            K = MOD(I + J, 4)
            IF (K .EQ. 0) K = 2
            ISGNN = 1
            IF (J .EQ. I + 1 .AND. J .NE. 4) ISGNN = -1
            QW(I,J) = ISGNN*Q(K)
         END DO
         QW(I,I) = Q(4)
      END DO
      QW(4,4) = Q(4)
C     The lower triangle is its negative
      DO I = 2, 4
         DO J = 1, I - 1
            QW(I,J) = -QW(J,I)
         END DO
      END DO
      END
