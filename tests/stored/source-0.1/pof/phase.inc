C     What OPHPL keeps, in degrees and seconds
      REAL DB1(3), RLIMIT(3), ACC(3), WMIN(3), WFRATE(3), S11
      INTEGER REGION(3)
      COMMON /PHASE/ DB1, RLIMIT, ACC, WMIN, WFRATE, S11, REGION
