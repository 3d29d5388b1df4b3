C     The contents of SVXINT.DAT. Names that the listing uses twice
C     carry the prefix SVX here.
C       CC      from the base's centre to the pivot, m
C       LL      from the pivot to the mock-up, m
C       SVXAA   floor Y of the home position, m
C       HH      height of the pivot at home, m
C       SVXIII  principal moments of inertia, kg m**2
      REAL*8 CC, LL, SVXAA, HH, SVXIII(3)
      COMMON /SVXINT/ CC, LL, SVXAA, HH, SVXIII
C     What SVX keeps from its first call
C       SVXE    offset from the local vertical frame to the floor, m
C       IINV    reciprocals of SVXIII
C       COUNT   zero until that call
      REAL*8 SVXE(3), IINV(3)
      INTEGER COUNT
      COMMON /SVXSAV/ SVXE, IINV, COUNT
