C     Quaternions have the scalar last. Their matrices take vectors from
C     the primary frame to the body's.

C     Direction cosine matrix A of the unit quaternion Q.
C     CR-170969, implied by equations 10 to 13; derived.
      SUBROUTINE DIRMAT(Q, A)
      IMPLICIT NONE
      REAL Q(4), A(3,3)
      A(1,1) = Q(1)*Q(1) - Q(2)*Q(2) - Q(3)*Q(3) + Q(4)*Q(4)
      A(2,2) = Q(2)*Q(2) - Q(3)*Q(3) - Q(1)*Q(1) + Q(4)*Q(4)
      A(3,3) = Q(3)*Q(3) - Q(1)*Q(1) - Q(2)*Q(2) + Q(4)*Q(4)
      A(1,2) = 2.0*(Q(1)*Q(2) + Q(3)*Q(4))
      A(2,1) = 2.0*(Q(1)*Q(2) - Q(3)*Q(4))
      A(2,3) = 2.0*(Q(2)*Q(3) + Q(1)*Q(4))
      A(3,2) = 2.0*(Q(2)*Q(3) - Q(1)*Q(4))
      A(3,1) = 2.0*(Q(3)*Q(1) + Q(2)*Q(4))
      A(1,3) = 2.0*(Q(3)*Q(1) - Q(2)*Q(4))
      END

C     Quaternion Q of the direction cosine matrix A.
C     CR-170969, appendix A, by name only; derived.
      SUBROUTINE TOQUAT(A, Q)
      IMPLICIT NONE
      REAL A(3,3), Q(4)
      REAL P(4,4), TRACE, ROOT, SQR1
      INTEGER I, J, K, IBIG
C     P(I,J) is 4 Q(I) Q(J)
      TRACE = A(1,1) + A(2,2) + A(3,3)
      P(4,4) = 1.0 + TRACE
      DO I = 1, 3
         J = MOD(I, 3) + 1
         K = MOD(J, 3) + 1
         P(I,I) = 1.0 + 2.0*A(I,I) - TRACE
         P(J,K) = A(J,K) + A(K,J)
         P(K,J) = P(J,K)
         P(I,4) = A(J,K) - A(K,J)
         P(4,I) = P(I,4)
      END DO
C     Any column gives Q; the largest loses the fewest digits
      IBIG = 1
      DO I = 2, 4
         IF (P(I,I) .GT. P(IBIG,IBIG)) IBIG = I
      END DO
      ROOT = 2.0*SQR1(P(IBIG,IBIG))
      DO I = 1, 4
         Q(I) = P(I,IBIG)/ROOT
      END DO
      END

C     The attitude P followed by the body-frame turn Q, into R.
C     CR-170969, equation 22; derived.
      SUBROUTINE QMLT(P, Q, R)
      IMPLICIT NONE
      REAL P(4), Q(4), R(4)
      R(1) = P(4)*Q(1) - P(3)*Q(2) + P(2)*Q(3) + P(1)*Q(4)
      R(2) = P(3)*Q(1) + P(4)*Q(2) - P(1)*Q(3) + P(2)*Q(4)
      R(3) = P(1)*Q(2) - P(2)*Q(1) + P(4)*Q(3) + P(3)*Q(4)
      R(4) = P(4)*Q(4) - P(1)*Q(1) - P(2)*Q(2) - P(3)*Q(3)
      END

C     Square root of X, or zero where X is not positive.
C     CR-170969, appendix A, by name and purpose; derived.
      REAL FUNCTION SQR1(X)
      IMPLICIT NONE
      REAL X
      SQR1 = 0.0
      IF (X .GT. 0.0) SQR1 = SQRT(X)
      END
