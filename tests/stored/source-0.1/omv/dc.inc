C     What the hand controller can ask for, along and about body axes
C       ACC     acceleration, m/s**2
C       WWB     body rate, rad/s
      REAL*8 ACC(3), WWB(3)
      COMMON /DC/ ACC, WWB
C     The controller's twelve bits, a plus and a minus for each axis
C       SL      translation
C       SA      rotation
      INTEGER SL(6), SA(6)
      COMMON /HAND/ SL, SA
