C     A*B + C, compiled into every module with that module's flags.
C     With the right inputs it shows whether the product was rounded.
      SUBROUTINE CANARY(A, B, C, D)
      IMPLICIT NONE
      REAL*8 A, B, C, D
      D = A*B + C
      END
