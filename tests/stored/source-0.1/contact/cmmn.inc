C     The orbit. The report's page is lost; its text names the blocks.
C       NST     length of a state vector
C       OMO     rate of the local vertical frame L, rad/s
C       OMOSQ   its square
C       RNU20   orbit angle at the start, rad
C       RNU2    orbit angle now, rad
C       XLE     from the inertial frame E to L
C       AE      from E to the orbit plane
      INTEGER NST
      REAL OMO, OMOSQ, RNU20, RNU2, XLE(3,3), AE(3,3)
      COMMON /STAT/ NST
      COMMON /EARTH/ OMO, OMOSQ, RNU20, RNU2
      COMMON /TRANS/ XLE, AE
