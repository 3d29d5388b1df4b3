C     The error sources in force, in SI units. A subscript is 1 for
C     elevation, 2 for cross elevation and 3 for roll. The prefixes are
C     SF, scale factor; B, bias; SIG, noise; Q, quantum.
C     Line-of-sight sensor, laser interferometer and rate gyros:
      REAL SFLOS(3), BLOS(3), SIGLOS, QLOS
      COMMON /S1/ SFLOS, BLOS, SIGLOS, QLOS
      REAL SFINT(3), BINT(3), SIGINT, QINT
      COMMON /S2/ SFINT, BINT, SIGINT, QINT
      REAL SFRG(3), BRG(3), SIGRG, QRG
      COMMON /S3/ SFRG, BRG, SIGRG, QRG
C     Torque motors:
C       CCOG, FCOG   cogging: half its size, and its cycles a turn
C       CRIP, FRIP   ripple: its share of torque, and its cycles a turn
C       C1, T01, C2, T02   slope and limit of two Dahl frictions
C       ALPHA   misalignment of the gimbal axes, rad
C       WB      bandwidth of the bearings' roughness, rad/s
C       CONV    arc seconds in a radian
C       TDUMAX  torque limits, with roll first as in the data file
      REAL SFTM(3), QTM, SIGTM, CCOG, CRIP, C1, C2, ALPHA
      REAL T01, T02, WB, FCOG, FRIP, TWOPI, CONV, TDUMAX(3)
      COMMON /A1/ SFTM, QTM, SIGTM, CCOG, CRIP, C1, C2, ALPHA,
     &   T01, T02, WB, FCOG, FRIP, TWOPI, CONV, TDUMAX
C     Whether errors are drawn at random, and which axes have them
      LOGICAL LMCRLO, LROLL, LELEV, LXELEV
      COMMON /FLAGS/ LMCRLO, LROLL, LELEV, LXELEV
C     What the motor model keeps:
C       TF1, TF2, TR   the two frictions, and the roughness
C       DTXDU, DTRDU   net torque of the cross-elevation and roll units
      REAL TF1(3), TF2(3), TR(3), DTXDU, DTRDU
      COMMON /TMSAV/ TF1, TF2, TR, DTXDU, DTRDU
