C     Matrix T that fits a floor of size W between the screen corners C.
C     CR-171123, appendix 3; listed.
      SUBROUTINE CORDX(C, T, W)
      IMPLICIT NONE
      INTEGER C(2,2)
      REAL T(3,3), W(2)
C     The floor's origin is at the bottom left
      T(1,3) = REAL(C(1,1))
      T(2,3) = REAL(C(2,2))
      T(3,3) = 1.0
C     Its first axis runs right
      T(1,1) = (REAL(C(2,1)) - T(1,3))/W(1)
      T(2,1) = (REAL(C(2,2)) - T(2,3))/W(1)
      T(3,1) = 0.0
C     Its second runs up, against the screen's Y
      T(1,2) = (REAL(C(1,1)) - T(1,3))/W(2)
      T(2,2) = (REAL(C(1,2)) - T(2,3))/W(2)
      T(3,2) = 0.0
      END

C     Make A the identity.
C     CR-171123, appendix 3; listed.
      SUBROUTINE NOTHNG(A, N)
      IMPLICIT NONE
      INTEGER N, J, K
      REAL A(N,N)
      DO K = 1, N
         DO J = 1, N
            A(K,J) = 0.0
         END DO
         A(K,K) = 1.0
      END DO
      END

C     Transform the first N points of V by R, in place.
C     CR-171123, appendix 3; listed.
      SUBROUTINE XMUL(R, V, N)
      IMPLICIT NONE
      REAL R(3,3), V(3,10), T(3), S
      INTEGER N, ROW, COL, J, L
      DO COL = 1, N
         DO ROW = 1, 3
            S = 0.0
            DO J = 1, 3
               S = S + R(ROW,J)*V(J,COL)
            END DO
            T(ROW) = S
         END DO
         DO L = 1, 3
            V(L,COL) = T(L)
         END DO
      END DO
      END

C     Copy the first N points of V to VO.
C     CR-171123, appendix 3; listed.
      SUBROUTINE MOVE(V, VO, N)
      IMPLICIT NONE
      REAL V(3,10), VO(3,10)
      INTEGER N, J, K
      DO K = 1, N
         DO J = 1, 3
            VO(J,K) = V(J,K)
         END DO
      END DO
      END
