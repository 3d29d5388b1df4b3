C       DT      the controller's period, s
C       ISEED   generator state for the sensors and the dispersions
C       JSEED   generator state for the motors
      REAL DT
      INTEGER ISEED, JSEED
      COMMON /SETUP/ DT, ISEED, JSEED
C       ISECS   stands for the time of day, from which all seeds came
C       KSEED   DIST's generator states
      INTEGER ISECS, KSEED(3)
      COMMON /SEEDS/ ISECS, KSEED
