C     The compensators for elevation, cross elevation and roll: state
C     X, commanded state XC, measurements Y and torque R (N m)
      REAL X1(6), XC1(6), Y1(4), R1
      COMMON /VEL/ X1, XC1, Y1, R1
      REAL X2(6), XC2(6), Y2(4), R2
      COMMON /VXEL/ X2, XC2, Y2, R2
      REAL X3(4), XC3(4), Y3(2), R3
      COMMON /VROLL/ X3, XC3, Y3, R3
C     Their matrices, which FSCONT.DAT held. The first 7, 7 and 5 rows
C     turn (X, XC, Y) into the next X, and R.
      REAL EFGH1(16,16), EFGH2(16,16), EFGH3(10,10)
      COMMON /QUADS/ EFGH1, EFGH2, EFGH3
