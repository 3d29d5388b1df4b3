C     All that the report's host shares with DYNAMIC. The page is lost;
C     section 5 lists the blocks.
C       JPASS   cycles done
C       NNN     -1 first start, 0 later start, 1 run, 2 end of run
C       KDAT    sticks: X, Y, Z, roll, pitch, yaw; then rate hold
C       KIN     sensor: X, Y, Z, roll, yaw, pitch; then freeze, null,
C               IPOT and a spare. FMTRAN overwrites the first six
C       NOUSE, IFREEZ, IPOT   copies of KIN(8), KIN(7) and KIN(9)
C       IFLAG   1 once the sensor has been nulled
      INTEGER JPASS, NNN, NOUSE, IFREEZ, IFLAG, IPOT
      INTEGER*2 KDAT(7), KIN(10)
      COMMON /PASS/ JPASS
      COMMON /INT1/ NNN
      COMMON /CADIN/ KDAT
      COMMON /SENSOR/ KIN, NOUSE, IFREEZ, IFLAG, IPOT
C       T, DT, DT2, TD   time, step, half step and stick delay, s
      REAL T, DT, DT2, TD
      COMMON /TIME/ T, DT, DT2, TD
C       RD2D1D1    chaser's port from the target's, in D1, ft
C       RD2D1D1D   its rate of change as seen from D1, ft/s
C       OMV2V1V2   chaser's rate less the target's, in V2, rad/s
C       D1D2       from D2 to D1
      REAL RD2D1D1(3), RD2D1D1D(3), OMV2V1V2(3), D1D2(3,3)
      COMMON /RELATIVE/ RD2D1D1, RD2D1D1D, OMV2V1V2, D1D2
