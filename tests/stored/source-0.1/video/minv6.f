C     Invert the 6 by 6 matrix A into AINV, by Gauss-Jordan elimination.
C     CR-170969, appendix A, by name only; derived.
      SUBROUTINE MINV6(A, AINV)
      IMPLICIT NONE
      INCLUDE 'status.inc'
      REAL A(6,6), AINV(6,6)
      REAL W(6,12), PIVOT, FACTOR, HELD, SIZEA, SIZEI
      INTEGER I, J, K, IBIG
      REAL CONDMX
      PARAMETER (CONDMX = 1.0E7)
C     A, with the identity beside it
      DO J = 1, 6
         DO I = 1, 6
            W(I,J) = A(I,J)
            W(I,J+6) = 0.0
         END DO
         W(J,J+6) = 1.0
      END DO
      DO K = 1, 6
C        Bring up the row with the largest pivot, and divide by that
         IBIG = K
         DO I = K + 1, 6
            IF (ABS(W(I,K)) .GT. ABS(W(IBIG,K))) IBIG = I
         END DO
         PIVOT = W(IBIG,K)
         DO J = K, 12
            HELD = W(IBIG,J)
            W(IBIG,J) = W(K,J)
            W(K,J) = HELD/PIVOT
         END DO
C        Clear the rest of the column
         DO I = 1, 6
            IF (I .NE. K) THEN
               FACTOR = W(I,K)
               DO J = K, 12
                  W(I,J) = W(I,J) - FACTOR*W(K,J)
               END DO
            END IF
         END DO
      END DO
C     Guard: at a condition number of CONDMX no digit is left. A zero
C     pivot makes it infinite or NaN, and fails the same test
      SIZEA = 0.0
      SIZEI = 0.0
      DO J = 1, 6
         DO I = 1, 6
            SIZEA = SIZEA + ABS(A(I,J))
            SIZEI = SIZEI + ABS(W(I,J+6))
         END DO
      END DO
      IF (.NOT. (SIZEA*SIZEI .LT. CONDMX)) THEN
         IERR = ESING
         RETURN
      END IF
C     The identity has become the inverse
      DO J = 1, 6
         DO I = 1, 6
            AINV(I,J) = W(I,J+6)
         END DO
      END DO
      END
