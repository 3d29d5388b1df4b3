C     What FMTRAN keeps, in the order of KIN
C       FKM, MTKM   full-scale force and moment, lb and ft lb
C       WMAX        counts at full scale
C       FSC, MTSC   size of one count
C       THRESH      dead band, counts
C       KOFF        the words when the sensor was last nulled
      REAL FKM(3), MTKM(3), WMAX, FSC(3), MTSC(3)
      INTEGER*2 THRESH(6), KOFF(8)
      COMMON /FMTSAV/ FKM, MTKM, WMAX, FSC, MTSC, THRESH, KOFF
C     Not in the listing: a force and moment about X, Y and Z of S1,
C     which FMTRAN adds to what the words give
      REAL FEXT(3), MEXT(3)
      COMMON /EXTERN/ FEXT, MEXT
