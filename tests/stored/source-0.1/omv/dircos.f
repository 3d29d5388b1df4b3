C     Matrix C from the body to the local vertical frame, for Q.
C     CR-171123, appendix 5; listed.
      SUBROUTINE DCSINV(Q, C)
      IMPLICIT NONE
      REAL*8 Q(4), C(3,3)
      REAL*8 Q11, Q22, Q33, Q44, Q12, Q13, Q23, Q14, Q24, Q34
C     Squares and doubled products
      Q11 = Q(1)*Q(1)
      Q22 = Q(2)*Q(2)
      Q33 = Q(3)*Q(3)
      Q44 = Q(4)*Q(4)
      Q12 = 2.0*Q(1)*Q(2)
      Q13 = 2.0*Q(1)*Q(3)
      Q23 = 2.0*Q(2)*Q(3)
      Q14 = 2.0*Q(1)*Q(4)
      Q24 = 2.0*Q(2)*Q(4)
      Q34 = 2.0*Q(3)*Q(4)
C     Diagonal
      C(1,1) = Q11 - Q22 - Q33 + Q44
      C(2,2) = -Q11 + Q22 - Q33 + Q44
      C(3,3) = -Q11 - Q22 + Q33 + Q44
C     Off the diagonal
      C(1,2) = Q12 - Q34
      C(2,1) = Q12 + Q34
      C(1,3) = Q13 + Q24
      C(3,1) = Q13 - Q24
      C(2,3) = Q23 - Q14
      C(3,2) = Q23 + Q14
      END

C     Matrix A from the local vertical to the body frame, for Q.
C     CR-171123, appendix 2; listed.
      SUBROUTINE DIRCOS(A, Q)
      IMPLICIT NONE
      REAL*8 A(3,3), Q(4), QRS
      REAL QKJ, DLTKRK, QSIGN
      INTEGER I, J, K
      DO K = 1, 3
C        Diagonal
         A(K,K) = Q(4)*Q(4)
         DO J = 1, 3
            A(K,K) = A(K,K) + DLTKRK(K,J)*(Q(J)*Q(J))
         END DO
C        Off the diagonal: I is the third axis, QKJ single precision
         DO J = K + 1, 3
            I = 6/(J*K)
            QKJ = REAL(Q(K)*Q(J))
            QRS = Q(I)*Q(4)*QSIGN(K,J)
            A(K,J) = 2.0*(QKJ + QRS)
            A(J,K) = 2.0*(QKJ - QRS)
         END DO
      END DO
      END

C     One if K equals J, otherwise minus one.
C     CR-171123, appendix 2; listed.
      REAL FUNCTION DLTKRK(K, J)
      IMPLICIT NONE
      INTEGER K, J
      DLTKRK = 1.0
      IF (K .NE. J) DLTKRK = -1.0
      END

C     One if K + J is odd, otherwise minus one.
C     CR-171123, appendix 2; listed.
      REAL FUNCTION QSIGN(K, J)
      IMPLICIT NONE
      INTEGER K, J
      QSIGN = 1.0
      IF (MOD(J + K, 2) .EQ. 0) QSIGN = -1.0
      END
