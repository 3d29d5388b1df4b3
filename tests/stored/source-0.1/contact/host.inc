C     What a host may give. The report has none of it.
C       FHOST, MHOST   load on the target at the sensor, in S1
C       STICK     -1 to 1: along, then about, X, Y and Z of V2
C       HOLD      the rate hold switch
C       FPORT, MPORT   a further load on the target at its port, in D1
      REAL FHOST(3), MHOST(3), STICK(6), FPORT(3), MPORT(3)
      LOGICAL HOLD
      COMMON /HOSTIO/ FHOST, MHOST, STICK, HOLD, FPORT, MPORT
C       WORDS     true to pass those loads through KIN
C       TCOUNT    true for T = JPASS*DT, false for T = T + DT
C       KREST     the sensor's words under no load
      LOGICAL WORDS, TCOUNT
      INTEGER*2 KREST(6)
      COMMON /HOSTOP/ WORDS, TCOUNT, KREST
C       THRUST1, TORQUE1   load on the target alone, at its centre of
C                 mass, in V1; lb and ft lb. DYNAMIC reads them
C       THRUST2, TORQUE2   the same on the chaser, in V2
      REAL THRUST1(3), TORQUE1(3), THRUST2(3), TORQUE2(3)
      COMMON /OWN/ THRUST1, TORQUE1, THRUST2, TORQUE2
