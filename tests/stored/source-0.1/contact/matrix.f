C     Vectors and 3 by 3 matrices. Each sum starts from zero, as the
C     listing's loops do, since that decides the sign of a zero.

C     Matrix A times matrix B, into A.
C     CR-179147, appendix 2; listed.
      SUBROUTINE MMUL33(A, B)
      IMPLICIT NONE
      REAL A(3,3), B(3,3), C(3,3)
      INTEGER I, J
      CALL MMUL3(C, A, B)
      DO J = 1, 3
         DO I = 1, 3
            A(I,J) = C(I,J)
         END DO
      END DO
      END

C     Matrix A times matrix B, into C.
C     CR-179147, appendix 2; listed.
      SUBROUTINE MMUL3(C, A, B)
      IMPLICIT NONE
      REAL C(3,3), A(3,3), B(3,3)
      INTEGER I, J
      DO J = 1, 3
         DO I = 1, 3
            C(I,J) = 0.0 + A(I,1)*B(1,J) + A(I,2)*B(2,J) + A(I,3)*B(3,J)
         END DO
      END DO
      END

C     Matrix A times the transpose of B, into C.
C     CR-179147, appendix 2, from INTFAC; excerpt.
      SUBROUTINE MMULT(C, A, B)
      IMPLICIT NONE
      REAL C(3,3), A(3,3), B(3,3)
      INTEGER I, J
      DO J = 1, 3
         DO I = 1, 3
            C(I,J) = 0.0 + A(I,1)*B(J,1) + A(I,2)*B(J,2) + A(I,3)*B(J,3)
         END DO
      END DO
      END

C     Matrix A times vector B, into C.
C     CR-179147, appendix 2; listed.
      SUBROUTINE MVMUL(C, A, B)
      IMPLICIT NONE
      REAL C(3), A(3,3), B(3)
      INTEGER I
      DO I = 1, 3
         C(I) = 0.0 + A(I,1)*B(1) + A(I,2)*B(2) + A(I,3)*B(3)
      END DO
      END

C     Vector A times matrix B, into C: the reverse of the turn B.
C     CR-179147, appendix 2; listed.
      SUBROUTINE VMMUL(C, A, B)
      IMPLICIT NONE
      REAL C(3), A(3), B(3,3)
      INTEGER I
      DO I = 1, 3
         C(I) = 0.0 + A(1)*B(1,I) + A(2)*B(2,I) + A(3)*B(3,I)
      END DO
      END

C     Vector A cross vector B, into C.
C     CR-179147, appendix 2; listed.
      SUBROUTINE CROSS(C, A, B)
      IMPLICIT NONE
      REAL C(3), A(3), B(3)
      C(1) = A(2)*B(3) - A(3)*B(2)
      C(2) = A(3)*B(1) - A(1)*B(3)
      C(3) = A(1)*B(2) - A(2)*B(1)
      END

C     Inverse of matrix A, into B.
C     CR-179147, appendix 2; listed.
      SUBROUTINE AINV(A, B)
      IMPLICIT NONE
      REAL A(3,3), B(3,3), COFA(3,3), DETA
      INTEGER I, J
C     Cofactors
      COFA(1,1) = A(2,2)*A(3,3) - A(2,3)*A(3,2)
      COFA(1,2) = A(2,3)*A(3,1) - A(2,1)*A(3,3)
      COFA(1,3) = A(2,1)*A(3,2) - A(2,2)*A(3,1)
      COFA(2,1) = A(1,3)*A(3,2) - A(1,2)*A(3,3)
      COFA(2,2) = A(1,1)*A(3,3) - A(1,3)*A(3,1)
      COFA(2,3) = A(1,2)*A(3,1) - A(1,1)*A(3,2)
      COFA(3,1) = A(1,2)*A(2,3) - A(1,3)*A(2,2)
      COFA(3,2) = A(1,3)*A(2,1) - A(1,1)*A(2,3)
      COFA(3,3) = A(1,1)*A(2,2) - A(1,2)*A(2,1)
C     Their transpose over the determinant
      DETA = A(1,1)*COFA(1,1) + A(1,2)*COFA(1,2) + A(1,3)*COFA(1,3)
      DO I = 1, 3
         DO J = 1, 3
            B(I,J) = COFA(J,I)/DETA
         END DO
      END DO
      END
