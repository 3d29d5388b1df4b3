C     What LOGIC keeps. The jets:
C       FTRX, FTR   thrust of jets 1 to 8, and of the rest, lb
C       FM          each jet's force and moment for unit thrust
C       WXDB...     dead bands of rate damping, deg/s
      REAL FTR, FTRX, FM(24,6), WXDB, WYDB, WZDB
      COMMON /JETGEO/ FTR, FTRX, FM, WXDB, WYDB, WZDB
C     Switches that nothing in the listing turns on:
C       I2          above 0 to roll, pitch or yaw on two jets
C       ISDA, ISDB  not 0 to shut side A, or else side B
C       IJETON, IJETOF   the jets that IJONS and IJOFS fail, or 0
      INTEGER I2(3), ISDA, ISDB, IJETON(3), IJETOF(3)
      COMMON /JETOPT/ I2, ISDA, ISDB, IJETON, IJETOF
C     Firings:
C       JET, JETN   1 for a jet that is on; the same a cycle ago
C       JETC        firings of each jet
C       JTIME       cycles that its latest firing has lasted
C       RTIME       length of a firing that has just ended, s
C       SUMRT       total of its finished firings, s
C       NCOUNT      cycles
C       NFP, NFT    firings since the last command, and in all
      INTEGER JET(24), JETN(24), JETC(24), JTIME(24), NCOUNT, NFP, NFT
      REAL RTIME(24), SUMRT(24)
      COMMON /JETUSE/ JET, JETN, JETC, JTIME, RTIME, SUMRT,
     &   NCOUNT, NFP, NFT
C     The lists that were once printed:
C       ID, STIME     jets that have just stopped, and their RTIME;
C                     99 ends the list
C       IDS, SSUMRT   jets whose SUMRT is no longer SUMRTL, and it
      INTEGER ID(24), IDS(24)
      REAL STIME(24), SSUMRT(24), SUMRTL(24)
      COMMON /JETLST/ ID, STIME, IDS, SSUMRT, SUMRTL
