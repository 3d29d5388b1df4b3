C     Turn the bits in SL and SA into acceleration A and body rate W.
C     The listing is HNDCTL(IN, FLAG, A, W): it reads the bits from unit
C     IN, and sets FLAG at the end of the file.
C     CR-171123, appendix 5; listed.
      SUBROUTINE HNDCTL(A, W)
      IMPLICIT NONE
      INCLUDE 'dc.inc'
      REAL*8 A(3), W(3)
      CALL FUDGE(A, ACC, SL)
      CALL FUDGE(W, WWB, SA)
      END

C     Set each A to plus ACC, minus ACC or zero, by a pair of bits.
C     CR-171123, appendix 5; listed.
      SUBROUTINE FUDGE(A, ACC, SL)
      IMPLICIT NONE
      REAL*8 A(3), ACC(3), X
      INTEGER SL(6), J, K
      DO K = 1, 6, 2
         J = (K + 1)/2
C        Both bits at once cancel
         X = 0.0
         IF (SL(K) + SL(K+1) .EQ. 1) THEN
            X = ACC(J)
            IF (SL(K) .EQ. 0) X = -X
         END IF
         A(J) = X
      END DO
      END
