C     Small motions. The report has none of this.
C       YC1, YC2   Y1 and Y2 in double precision, for the fix FXCARY
      REAL*8 YC1(13), YC2(13)
      COMMON /DIGITS/ YC1, YC2
C       SLIP       what rounding has lately added to Y1 and Y2
C       MOVED      how much their four parts have changed meanwhile
C       ALLSLP, ALLMOV   the same two sums since the start, by element
      REAL SLIP(13,2), MOVED(4,2), ALLSLP(13,2), ALLMOV(13,2)
      COMMON /ROUND/ SLIP, MOVED, ALLSLP, ALLMOV
