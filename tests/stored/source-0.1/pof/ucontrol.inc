C     What the two controllers keep
C       DESATT  commanded attitude in the autopilot's axes, deg
C       JETON   1 for each jet that is on, in the autopilot's order
C       IPP     POSTP's first-pass flags
C       I100    calls since the torques were put out
C       I125    calls since the autopilot ran
C       IFIRST  1 once the controller has started
      REAL DESATT(3)
      INTEGER JETON(6), IPP(3), I100, I125, IFIRST
      COMMON /UCSAV/ DESATT, JETON, IPP, I100, I125, IFIRST
