C     Products less and plus a third value, compiled into every module
C     with that module's flags. With the right inputs they show whether
C     the products were rounded. The first two are a pair that the
C     vectoriser can fuse, and the last stands alone.
      SUBROUTINE CANARY(A, B, C, D)
      IMPLICIT NONE
      REAL*8 A(3), B(3), C(3), D(3)
      D(1) = A(1)*B(1) - C(1)
      D(2) = A(2)*B(2) + C(2)
      D(3) = A(3)*B(3) + C(3)
      END
