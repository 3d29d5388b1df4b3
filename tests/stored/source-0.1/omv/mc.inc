C     Vehicle and timing
C       III     principal moments of inertia, kg m**2
C       MASS    kg
C       CYCLE   length of a major cycle, s
C       MODE    0 for rate commands, anything else for position
C       STEP    integration steps in a cycle, 1 to 10
      REAL*8 III(3), MASS, CYCLE
      INTEGER MODE, STEP
      COMMON /MC/ III, MASS, CYCLE, MODE, STEP
C     The starting state, and then the latest
C       POS     position in the local vertical frame, m
C       VEL     velocity in that frame, m/s
C       EUL     roll, pitch and yaw, rad
C       OMEGA   orbital rate, rad/s
      REAL*8 POS(3), VEL(3), EUL(3), OMEGA
      COMMON /PC/ POS, VEL, EUL, OMEGA
