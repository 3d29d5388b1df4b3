C     What JETSELECT keeps
C       ANGINC  rate that each jet adds to each axis in a pass, deg/s
C       MREPEAT passes for which a choice of jets may stand
C       THRESH2, THRESH3   least share of the best jet's effect that
C               a second and a third jet must have
C       ORJCMD, OJETON     the last command, and the jets chosen for it
C       KJSL    passes since that choice
      REAL ANGINC(6,3), MREPEAT, THRESH2, THRESH3, ORJCMD(3), KJSL
      INTEGER OJETON(6)
      COMMON /JETSAV/ ANGINC, MREPEAT, THRESH2, THRESH3, ORJCMD,
     &   OJETON, KJSL
