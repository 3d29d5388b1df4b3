C     What POFCYC passes to DIST and the controller
      REAL TIME, U(19), R(26), FDIST(3)
      INTEGER NCYCLE
      LOGICAL STATION
      COMMON /HOST/ TIME, U, R, FDIST, NCYCLE, STATION
