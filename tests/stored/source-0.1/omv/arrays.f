C     Matrix A times vector B, into C.
C     CR-171123, appendix 5; listed.
      SUBROUTINE DMUL(A, B, C, N)
      IMPLICIT NONE
      INTEGER N, I, J
      REAL*8 A(N,N), B(N), C(N), S
      DO I = 1, N
         S = 0.0
         DO J = 1, N
            S = S + A(I,J)*B(J)
         END DO
         C(I) = S
      END DO
      END

C     SVX's name for DMUL.
C     CR-171123, appendix 2; listed.
      SUBROUTINE MMUL(A, B, C, N)
      IMPLICIT NONE
      INTEGER N
      REAL*8 A(N,N), B(N), C(N)
      CALL DMUL(A, B, C, N)
      END

C     A times B into C, element by element: not a dot product.
C     CR-171123, appendix 5; listed.
      SUBROUTINE DOTPRD(A, B, C, N)
      IMPLICIT NONE
      INTEGER N, K
      REAL*8 A(N), B(N), C(N)
      DO K = 1, N
         C(K) = A(K)*B(K)
      END DO
      END

C     Clear A.
C     CR-171123, appendix 2; listed.
      SUBROUTINE ZERO(A, N)
      IMPLICIT NONE
      INTEGER N, K
      REAL*8 A(N)
      DO K = 1, N
         A(K) = 0.0
      END DO
      END

C     Copy N elements of A, from element M on, into B.
C     CR-171123, appendix 2; listed.
      SUBROUTINE LD(A, B, M, N)
      IMPLICIT NONE
      INTEGER M, N, K
      REAL*8 A(14), B(N)
      DO K = 1, N
         B(K) = A(M+K-1)
      END DO
      END

C     Append A to the N elements that S holds, and update N.
C     CR-171123, appendix 5; listed.
      SUBROUTINE PUT(N, S, A, M)
      IMPLICIT NONE
      INTEGER N, M, K
      REAL*8 S(14), A(M)
      DO K = 1, M
         S(N+K) = A(K)
      END DO
      N = N + M
      END

C     Copy A, B and C to P, Q and R: three elements, whatever N is.
C     CR-171123, appendix 5; listed.
      SUBROUTINE MATCH(A, B, C, P, Q, R, N)
      IMPLICIT NONE
      INTEGER N, K
      REAL*8 A(N), B(N), C(N), P(N), Q(N), R(N)
      DO K = 1, 3
         P(K) = A(K)
         Q(K) = B(K)
         R(K) = C(K)
      END DO
      END

C     Copy AAA to column K of AA.
C     CR-171123, appendix 5; listed.
      SUBROUTINE STORE(AAA, AA, K)
      IMPLICIT NONE
      REAL*8 AAA(3), AA(3,10)
      INTEGER K, J
      DO J = 1, 3
         AA(J,K) = AAA(J)
      END DO
      END
